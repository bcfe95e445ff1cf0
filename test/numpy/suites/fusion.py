"""Fused expressions against the same calls made one by one. Only exactly specified operations appear."""

import numpy as np

from cases import case, snake_case
from draw import DTYPES

REALS = [dtype for dtype in DTYPES if dtype.kind != "c"]
ARITIES = {
    **dict.fromkeys("negative absolute square sqrt floor isnan logicalNot invert astype".split(), 1),
    **dict.fromkeys("add subtract multiply divide less equal logicalAnd bitwiseXor".split(), 2),
    "where": 3,
}
CONSTANTS = [0, 1, 2, 7, 300, -1, 0.5, -2.25]


def draw_tree(draw, depth):
    """JavaScript source, and the same as a function of the inputs."""
    if depth == 0:
        name = draw.choice("xyz")
        return name, lambda inputs: inputs["xyz".index(name)]
    name = draw.choice(list(ARITIES))
    operands = [draw_tree(draw, depth - 1)]
    for _ in range(ARITIES[name] - 1):
        constant = draw.choice(CONSTANTS)
        bare = draw.chance(0.3) and len(operands) == ARITIES[name] - 1
        operands.append((str(constant), lambda _, c=constant: c) if bare else draw_tree(draw, draw.randrange(depth)))
    if name == "astype":
        dtype = draw.choice(["bool", "float32", "float64"])
        operands.append((repr(dtype), lambda _: dtype))
    function = getattr(np, name if hasattr(np, name) else snake_case(name))
    source = f"np.{name}({', '.join(text for text, _ in operands)})"
    return source, lambda inputs: function(*(read(inputs) for _, read in operands))


def fused_case(source, inputs, compute, **settings):
    return case("fuse", [f"(x, y, z) => {source}", *inputs], numpy=compute, strides=False, **settings)


def reduction_case(draw, source, evaluate, inputs):
    name = draw.choice(["sum", "mean", "min", "max", "any", "all"])
    axis = draw.choice([None, *range(inputs[0].ndim)])
    # Truths add up exactly, however they are grouped.
    return fused_case(
        f"np.greater({source}, 0).{name}({'' if axis is None else axis})",
        inputs,
        lambda: getattr(np, name)(np.greater(evaluate(inputs), 0), axis),
        scalar=axis is None,
        flags=name not in ("any", "all"),  # a search need not reach the element that raises one
    )


def cases(draw):
    for _ in draw.repeat(1500):
        shape = draw.choice([(draw.randrange(1, 1200),), (37, 29)]) if draw.chance(0.1) else draw.shape(1)
        inputs = [draw.array(draw.maybe_swapped(draw.choice(REALS)), shape) for _ in "xyz"]
        source, evaluate = draw_tree(draw, draw.randint(1, 4))
        if draw.chance(0.3):
            yield reduction_case(draw, source, evaluate, inputs)
        else:
            yield fused_case(source, inputs, lambda: evaluate(inputs))
