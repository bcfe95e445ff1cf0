import mpmath as mp

from domains import Function, magnitudes, near

FUNCTIONS = [Function("sqrt", mp.sqrt, 0.5, [magnitudes(signed=False), near(1, 2, 4)])]
