from draws import Function, complexes, inputs, magnitudes, uniform

FUNCTIONS = [
    Function(
        "deadzone",
        lambda x, low, high: x - low if x < low else max(x - high, 0),
        0.5,
        [inputs(magnitudes(), uniform(-2, 0), uniform(0, 2))],
    ),
]
