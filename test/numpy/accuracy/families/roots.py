import mpmath as mp

from domains import Function, magnitudes, near, pairs, similar_pairs, uniform

FUNCTIONS = [
    Function("sqrt", mp.sqrt, 0.5, [magnitudes(signed=False), near(1, 2, 4)]),
    Function(
        "cbrt",
        lambda x: mp.sign(x) * mp.cbrt(abs(x)),
        2,
        [magnitudes(), uniform(1, 8), near(1, 2, 4, 8)],
    ),
    Function(
        "hypot",
        mp.hypot,
        2,
        [pairs(magnitudes(), magnitudes()), pairs(uniform(-2, 2), uniform(-2, 2)), similar_pairs],
    ),
]
