"""Promotion, casting rules and the limits of each dtype."""

import itertools

import numpy as np

from cases import case, snake_case
from draw import CASTINGS, DTYPES, SCALARS

INTEGER_FACTS = "dtype bits min max".split()
FLOAT_FACTS = INTEGER_FACTS + "eps machep epsneg negep maxexp minexp nexp iexp nmant".split()
FLOAT_FACTS += "precision resolution smallestNormal tiny smallestSubnormal".split()


def facts(info, names):
    return {name: getattr(info, snake_case(name)) for name in names}


def cases(draw):
    for pair in itertools.product(DTYPES, DTYPES):
        yield case("promoteTypes", [draw.maybe_swapped(dtype) for dtype in pair])
        for casting in CASTINGS:
            yield case(
                "canCast", [draw.maybe_swapped(dtype) for dtype in pair], {"casting": casting}
            )
    for _ in draw.repeat(600):
        operands = [draw.dtype() for _ in range(draw.randint(1, 4))] + draw.sample(
            SCALARS, draw.randint(0, 2)
        )
        yield case("resultType", draw.sample(operands, len(operands)))
    for dtype in DTYPES:
        yield case("iinfo", [dtype], numpy=lambda: facts(np.iinfo(dtype), INTEGER_FACTS))
        yield case("finfo", [dtype], numpy=lambda: facts(np.finfo(dtype), FLOAT_FACTS))
