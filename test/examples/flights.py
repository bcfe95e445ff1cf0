"""Run from the project's root: python3 test/examples/flights.py > test/fixtures/flights.json"""
import json
import numpy as np

with open("node_modules/vega-datasets/data/flights-200k.json") as file:
    delay, time = np.array([[row["delay"], row["time"]] for row in json.load(file)]).T
groups = [delay[np.floor(time) == hour] for hour in range(24)]
print(json.dumps({
    "mean": delay.mean(),
    "correlation": np.corrcoef(delay, time)[0, 1],
    "hours": [[hour, g.size, g.mean(), 100 * (g >= 15).mean()] for hour, g in enumerate(groups)],
}))
