"""Random operands, options and actions for nditer, a few of them invalid."""

import math

import numpy as np

DTYPES = ["<f8", "<f8", "<f4", "<i4", "<i8", "<i2", ">f8", ">i4"]


def subset(rng, chances):
    return [name for name, chance in chances.items() if rng.random() < chance]


def layout(rng, shape, dtype):
    """A view with shuffled, gapped and reversed axes, over a buffer of its own."""
    itemsize = np.dtype(dtype).itemsize
    strides, step, offset = [0] * len(shape), itemsize, 0
    axes = list(reversed(range(len(shape))))
    if rng.random() < 0.5:
        rng.shuffle(axes)
    for axis in axes:
        step *= rng.choice([1, 1, 1, 2])
        strides[axis] = step
        if rng.random() < 0.25:
            strides[axis] = -step
            offset += step * max(shape[axis] - 1, 0)
        step *= max(shape[axis], 1)
    skew = int(rng.random() < 0.1)
    return dict(dtype=dtype, shape=shape, strides=strides, offset=offset, items=step // itemsize, skew=skew)


def operand(rng, shape, flags, mapped, dtype):
    """Returns the operand, its flags, its dtype and its axes."""
    access = rng.choice(["readonly", "readonly", "readwrite", "writeonly"])
    op_flags = subset(rng, dict(nbo=0.15, aligned=0.15, contig=0.06, no_broadcast=0.05))
    op_flags += subset(rng, dict(copy=0.3 if access == "readonly" else 0.01, updateifcopy=0.3))
    may_shrink = access == "readonly" or (access == "readwrite" and "reduce_ok" in flags)
    shrink = 0.3 if may_shrink else 0.01
    if mapped:
        kept = [k for k in range(len(shape)) if rng.random() >= shrink]
        rng.shuffle(kept)
        own = [shape[k] for k in kept]
        axes = [kept.index(k) if k in kept else -1 for k in range(len(shape))]
    else:
        own, axes = [1 if rng.random() < shrink else n for n in shape][rng.random() < shrink :], None
    seen = rng.choice(DTYPES) if rng.random() < (0.5 if "buffered" in flags else 0.15) else None
    if seen and "nbo" in op_flags:
        seen = seen.replace(">", "<")  # Otherwise NumPy demands a cast even between equal dtypes.
    if access != "readonly" and rng.random() < 0.3:
        return None, [access, "allocate", *op_flags], seen, axes
    return layout(rng, own, dtype or rng.choice(DTYPES)), [access, *op_flags], seen, axes


def add_mask(rng, entries, shape):
    for _, op_flags, _, _ in entries:
        if "readonly" not in op_flags or rng.random() < 0.02:
            op_flags.append("writemasked")
    own = [1 if rng.random() < 0.3 else n for n in shape]
    access = "readwrite" if rng.random() < 0.1 else "readonly"
    entries.append((layout(rng, own, rng.choice(["|b1", "|u1"])), [access, "arraymask"], None, None))


def add_overlap(rng, entries, flags):
    """Another view of the first operand's memory: the same, or with every axis reversed."""
    first, op_flags, _, axes = entries[0]
    twin = dict(first, shares=0)
    if rng.random() < 0.6:
        twin["offset"] += sum(s * max(n - 1, 0) for s, n in zip(first["strides"], first["shape"]))
        twin["strides"] = [-s for s in first["strides"]]
    # Without a copy, these two would make the values read depend on the buffers.
    is_elementwise = "writeonly" not in op_flags and "reduce_ok" not in flags
    extra = subset(rng, dict(overlap_assume_elementwise=0.6 * is_elementwise))
    op_flags += extra
    entries.append((twin, [rng.choice(["readonly", "readwrite"]), *extra], None, axes))


def actions(rng, shape, flags, op_flags):
    size = math.prod(shape)

    def chance(flag, usual=0.3):
        return usual if flag in flags else 0.01

    near = lambda n: rng.randint(-1, n) if rng.random() < 0.1 else rng.randrange(max(n, 1))
    unbuffered = 0.02 if "buffered" in flags else 0.3
    values = dict(
        removeAxis=near(len(shape)),
        iterrange=sorted([near(size + 1), near(size + 1)]),
        multiIndex=[near(n) for n in shape],
        index=near(size),
        iterindex=near(size),
    )
    chances = dict(
        reset=0.95 if "delay_bufalloc" in flags else 0.1,
        removeAxis=chance("multi_index", unbuffered),
        # With buffers, NumPy 2.4 then repeats elements.
        removeMultiIndex=0 if "buffered" in flags else chance("multi_index", 0.3),
        # Without buffers, NumPy's runs ignore the range.
        enableExternalLoop=0 if "ranged" in flags and "buffered" not in flags else 0.08,
        iterrange=chance("ranged", 0.8),
        multiIndex=chance("multi_index", unbuffered),
        index=max(chance("c_index", unbuffered), chance("f_index", unbuffered)),
        iterindex=0.02 if "external_loop" in flags else 0.15,
    )
    if "buffered" in flags and ("reduce_ok" in flags or any("contig" in own for own in op_flags)):
        del chances["iterrange"], chances["iterindex"]  # NumPy 2.4 then repeats elements or overruns.
    if size == 0:
        del chances["removeAxis"]  # NumPy would go on to visit elements that do not exist.
    names = subset(rng, chances)
    if "delay_bufalloc" in flags and "iterindex" in names:
        names.insert(0, "reset")  # NumPy crashes on a jump before its buffers exist.
    return [[name, values.get(name)] for name in names]


def draw_case(rng):
    shape = [0 if rng.random() < 0.02 else rng.randint(1, 4) for _ in range(rng.choice([0, 1, 2, 2, 3, 3, 4]))]
    flags = subset(rng, dict(buffered=0.55, external_loop=0.35, common_dtype=0.1, delay_bufalloc=0.3))
    flags += subset(rng, dict(grow_inner=0.2, ranged=0.2, reduce_ok=0.5, zerosize_ok=0.6, refs_ok=0.1))
    flags += subset(rng, dict(copy_if_overlap=0.2))
    rare = 0.05 if "external_loop" in flags else 1
    flags += subset(rng, dict(multi_index=0.5 * rare))
    # NumPy 2.4 reports garbage for a flat index with buffers, and skips elements with a range.
    if "buffered" not in flags and "ranged" not in flags:
        flags += subset(rng, dict(c_index=0.3 * rare, f_index=0.2 * rare))
    nested = len(shape) >= 2 and 0 not in shape and rng.random() < 0.15
    mapped = not nested and rng.random() < 0.25
    dtype = rng.choice([None, *DTYPES[:4]])
    entries = [operand(rng, shape, flags, mapped, dtype) for _ in range(rng.randint(1, 3))]
    if "copy_if_overlap" in flags and entries[0][0] and not nested:
        add_overlap(rng, entries, flags)
    elif "common_dtype" not in flags and rng.random() < 0.2:
        add_mask(rng, entries, shape)
    operands, op_flags, op_dtypes, op_axes = map(list, zip(*entries))
    options = dict(flags=flags, opFlags=op_flags, opDtypes=op_dtypes, order=rng.choice("KKKCFA"))
    options["casting"] = rng.choice(["no", "equiv", "safe", "same_kind"] + ["unsafe"] * 8)
    options["buffersize"] = rng.choice([0, 1, 2, 3, 5, 7, 16])
    if nested:
        axes, cut = rng.sample(range(len(shape)), len(shape)), rng.randint(0, len(shape))
        return dict(operands=operands, options=options, levels=[axes[:cut], axes[cut:]])
    if mapped:
        options["opAxes"] = op_axes
    if rng.random() < 0.15:
        options["itershape"] = [rng.choice([n, n, -1]) for n in shape]
    return dict(operands=operands, options=options, actions=actions(rng, shape, flags, op_flags))
