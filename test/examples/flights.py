"""Run from the project's root: python3 test/examples/flights.py > test/fixtures/flights.json"""
import json
import numpy as np

with open("node_modules/vega-datasets/data/flights-200k.json") as file:
    rows = [[row["delay"], row["distance"], row["time"]] for row in json.load(file)]
delay, distance, time = np.array(rows).T
groups = [delay[np.floor(time) == hour] for hour in range(24)]
print(json.dumps({
    "mean": delay.mean(),
    "withTime": np.corrcoef(delay, time)[0, 1],
    "withDistance": np.corrcoef(delay, distance)[0, 1],
    "hours": [
        [hour, g.size, g.mean(), *np.percentile(g, [50, 90, 99]), 100 * (g >= 15).mean()]
        for hour, g in enumerate(groups)
    ],
    "histogram": np.histogram(delay, 12, (-60, 120))[0].tolist(),
}))
