"""Structured dtypes: spellings, casts, promotion, field views, values, printing and files."""

import io
import math

import numpy as np

from cases import case, spelling_of
from draw import CASTINGS

NUMBERS = "? i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8 c8 c16".split()
OTHERS = "S1 S5 U1 U3 V3 M8[s] M8[D] m8[ms]".split()
NAMES = ["a", "b", "x", "y", "f1", "__proto__", "constructor", "toString", "0", "17", "it's"]
NAMES += ['"q"', "'\"", "a\\b", "tab\t\n", "é", "\xa0\x7f", "温度", "\U0001f600", "names", "a,b"]
SHAPES = [(1,), (2,), (3,), (2, 3), (3, 1), (1, 2, 2), (0,)]
SPELLINGS = [
    *["i4,", "i4,f8", "i4 , >f8 ,", "3i4", "(2,3)f8", "3S", "3S2,2U", "(2,)i4,()i1", "1i4,?"],
    *[">2i4,2>i4", "M8[s],m8[5ms]", "int8,3float32", "i4,x", "2U3,(1, 2)c8"],
    *[[], [("", "i4"), ("", "i2")], [("a", "S", 3)], [("a", "i4", 2)], [("a", "i4", ())]],
    *[[("a", ("i4", 2), 3)], [("a", "i4"), ("a", "i4")], [(("a", "a"), "i4")], [("a", "i4", -1)]],
    *[[("a",)], [(1, "i4")], ["i4", "i4", "i4"], [("a", "i1,i4"), ("b", "i2")], ("i1,i4", (2,))],
    {"names": ["a", "b"], "formats": ["i4"]},
    {"names": ["a", "b"], "formats": ["i4", "i2"], "offsets": [4, 0], "titles": ["T", None]},
    {"names": ["a", "b"], "formats": ["i4", "i2"], "offsets": [0, 2]},
    {"names": ["a", "b"], "formats": ["i1", [("c", "i1"), ("d", "f8")]], "aligned": True},
    {"names": [""], "formats": ["i4"]},
    *[{"names": ["a"], "formats": ["i4"], "offsets": [at]} for at in (-1, 2, 4)],
    *[{"names": ["a"], "formats": ["i4"], "itemsize": size} for size in (2, 6, 8)],
]


def list_spec(draw, leaves, depth=0):
    spec = []
    for name in draw.sample(NAMES, draw.randint(1, 4 - depth)):
        if depth < 2 and draw.chance(0.15):
            base = list_spec(draw, leaves, depth + 1)
        else:
            base = draw.maybe_swapped(np.dtype(draw.choice(leaves))).str
        label = (f"{name} title", name) if draw.chance(0.1) else name
        shapes = SHAPES if spec else SHAPES[:-1]
        spec.append((label, base, draw.choice(shapes)) if draw.chance(0.2) else (label, base))
    return spec


def laid_out(draw, names, formats, titles):
    """Packed, aligned, or with gaps and perhaps out of order."""
    spec = {"names": names, "formats": formats, "titles": titles}
    if draw.chance(0.6):
        return np.dtype(spec, align=draw.chance(0.4))
    order = list(range(len(names)))
    offsets, end = [0] * len(names), 0
    for i in draw.sample(order, len(order)) if draw.chance(0.3) else order:
        offsets[i] = end + draw.choice([0, 0, 1, 3])
        end = offsets[i] + formats[i].itemsize
    return np.dtype({**spec, "offsets": offsets, "itemsize": end + draw.choice([0, 2])})


def record(draw, leaves=NUMBERS + OTHERS):
    return relative(draw, np.dtype(list_spec(draw, leaves), align=draw.chance(0.2)), 0)


def relative(draw, dtype, change, reshape=0):
    """The same fields in a new layout. Numbers change type, and the rest shape or name, by chance."""
    if draw.chance(reshape):
        return np.dtype((relative(draw, dtype.base, change), draw.choice([(), *SHAPES[:-1]])))
    if dtype.subdtype:
        return np.dtype((relative(draw, dtype.base, change, reshape / 2), dtype.shape))
    if dtype.names is None:
        changes = dtype.kind in "biufc" and draw.chance(change)
        return draw.maybe_swapped(draw.dtype()) if changes else dtype
    spec = spelling_of(dtype)
    names = [name + "2" if draw.chance(reshape / 3) else name for name in dtype.names]
    formats = [relative(draw, dtype[name], change, reshape) for name in dtype.names]
    return laid_out(draw, names, formats, spec["titles"])


def fill(draw, a):
    for name in a.dtype.names or ():
        fill(draw, a[name])
    if a.dtype.names is not None:
        return
    few = draw.numpy.integers(0, 3, a.shape)
    if a.dtype.kind in "SU":
        a[...] = np.array(["", "it's", "b"])[few]
    elif a.dtype.kind == "V":
        a[...] = np.array([b"abc", b"\0\1\2", b"zzz"], "V3")[few]
    else:
        a[...] = few * draw.choice([1, 12.625]) if a.dtype.kind in "fc" else few * 7


def array(draw, dtype, shape):
    """In any layout, over bytes that own no fields, so that padding is recorded too."""
    steps = [draw.choice([1, 1, -1, 2]) for _ in shape]
    whole = [n * abs(step) for n, step in zip(shape, steps)]
    shift = int(draw.chance(0.2))
    buffer = np.full(math.prod(whole) * dtype.itemsize + shift, 0xA5, "u1")
    a = np.ndarray(whole, dtype, buffer, shift, order=draw.choice("CCF"))
    fill(draw, a)
    return a[(*(slice(None, None, step) for step in steps), ...)]


def small_shape(draw, least=0):
    return tuple(draw.randint(1, 4) for _ in range(draw.randint(least, 2)))


def values_of(a, rows=dict):
    """What JavaScript has for an array of numbers and strings."""
    if a.ndim > 0:
        return [values_of(a[i, ...], rows) for i in range(len(a))]
    if a.dtype.names is None:
        return a.item()
    values = {name: values_of(a[name], rows) for name in a.dtype.names}
    return values if rows is dict else list(values.values())


def facts(dtype):
    names = "name str kind itemsize alignment isnative isalignedstruct names shape base".split()
    return {name: getattr(dtype, name) for name in names}


def is_sound(dtype):
    if dtype.subdtype:
        return is_sound(dtype.base) and dtype.itemsize == dtype.base.itemsize * math.prod(dtype.shape)
    return all(is_sound(dtype[name]) for name in dtype.names or ())


def promotes_soundly(*dtypes):
    """NumPy 2.4 keeps a sub-array's old size when promotion changes the size of its elements."""
    try:
        return all(is_sound(np.result_type(*some)) for some in (dtypes, dtypes[:1], dtypes[1:] or dtypes))
    except TypeError:
        return True


def npy_of(a):
    file = io.BytesIO()
    np.save(file, a)
    return file.getvalue()


def dtype_cases(draw):
    drawn = [list_spec(draw, NUMBERS + OTHERS) for _ in draw.repeat(60)]
    for spec in SPELLINGS + drawn:
        for align in (False, True):
            yield case("dtype", [spec], {"align": align}, numpy=lambda: np.dtype(spec, align=align))
    for _ in draw.repeat(100):
        dtype = record(draw)
        dtype = np.dtype((dtype, (2,))) if draw.chance(0.1) else dtype
        yield case("dtype", [dtype], numpy=lambda: facts(dtype))
        yield case(".descr", [dtype])
        yield case(".fields", [dtype], numpy=lambda: dtype.fields and dict(dtype.fields))
        yield case(".newbyteorder", [dtype, draw.choice("S<>=|")])
        yield case(".toString", [dtype], numpy=lambda: str(dtype))
        yield case("inspect", [dtype], numpy=lambda: repr(dtype))
        if promotes_soundly(dtype):
            yield case("resultType", [dtype])
    for _ in draw.repeat(200):
        first = record(draw)
        second = relative(draw, first, draw.choice([0, 0.3]), draw.choice([0, 0, 0.3]))
        if draw.chance(0.15):
            second = draw.choice([draw.dtype(), record(draw), np.dtype("V4")])
        first, second = draw.sample([first, second], 2)
        yield case(".equals", [first, second], numpy=lambda: first == second)
        if promotes_soundly(first, second):
            yield case("promoteTypes", [first, second])
        for casting in CASTINGS:
            yield case("canCast", [first, second], {"casting": casting})


def cast_cases(draw):
    for _ in draw.repeat(250):
        shape, dtype = small_shape(draw), record(draw)
        other = relative(draw, dtype, draw.choice([0, 0.5]), draw.choice([0, 0.3])).base
        a, b = array(draw, dtype, shape), array(draw, other, draw.broadcastable(shape))
        yield case(".astype", [a, other], draw.some(0.3, casting=draw.choice(CASTINGS)))
        options = {"casting": draw.choice(CASTINGS + ["unsafe"] * 5)}
        options.update(draw.some(0.5, where=draw.mask(shape)))
        if other != dtype:  # between equal dtypes NumPy may copy the padding too
            yield case("copyto", [a, b], options, writes=[a])
    for _ in draw.repeat(60):
        dtype, shape = record(draw, NUMBERS), small_shape(draw)
        yield case(".astype", [array(draw, dtype, shape), draw.dtype()])
        yield case(".astype", [draw.array(draw.dtype(), shape, "small"), dtype])
        yield case("ones", [shape, dtype])
        yield case("zeros", [shape, dtype])
        yield case("full", [shape, 3, dtype])


def comparison_cases(draw):
    for _ in draw.repeat(120):
        shape, dtype = small_shape(draw), record(draw)
        other = relative(draw, dtype, 0.2, draw.choice([0, 0, 0, 0.3])).base
        a, b = array(draw, dtype, shape), array(draw, other, shape)
        if draw.chance(0.7) and np.can_cast(dtype, other, "same_kind"):
            first = slice(1) if shape else ...
            b[first] = a[first]
        yield case("equal", [a, b], numpy=lambda: a == b, strides=False)
        yield case("notEqual", [a, b], numpy=lambda: a != b, strides=False)
        if promotes_soundly(dtype) and promotes_soundly(dtype, other):
            yield case("where", [draw.mask(shape), a, b], strides=False)
            yield case("concatenate", [[a, draw.choice([a, b])]], strides=False)
        if a.dtype == b.dtype:
            yield case("arrayEqual", [a, b])
        yield case("countNonzero", [a], scalar=True)
        yield case("argwhere", [a], strides=False)
        yield case(".astype", [a, "V"])


def indexing_cases(draw):
    for _ in draw.repeat(100):
        shape, dtype = small_shape(draw, 1), record(draw)
        a = array(draw, dtype, shape)
        name = draw.choice([*dtype.fields, "absent"])
        names = draw.sample(dtype.names, draw.randint(1, len(dtype.names)))
        yield case(".field", [a, name], numpy=lambda: a[name])
        yield case(".field", [a, names], numpy=lambda: a[names])
        view = a[names]
        if view.itemsize == 0 or np.result_type(view).itemsize == 0:
            continue
        picks = draw.numpy.permutation(shape[0])[: draw.randint(1, shape[0])]
        for index in (picks, draw.dense(np.dtype(bool), shape), slice(None, None, 2)):
            yield case(".get", [view, index], numpy=lambda: view[index], strides=False)
            source = relative(draw, view.dtype, 0.3) if draw.chance(0.5) else view.dtype
            values = array(draw, source, draw.choice([(), view[index].shape]))

            def write():
                for field in names:
                    view[field][index] = values[field]

            yield case(".set", [view, index, values], numpy=write, writes=[view])
        for path, args in draw.sample(
            [("take", [picks]), ("repeat", [2]), ("tile", [2]), ("roll", [1]), ("flip", [])]
            + [("copy", []), ("zerosLike", []), ("delete", [0])],
            3,
        ):
            yield case(path, [view, *args], strides=False)


def value_cases(draw):
    for _ in draw.repeat(100):
        a = array(draw, record(draw, NUMBERS + ["U3"]), small_shape(draw))
        yield case(".toArray", [a], numpy=lambda: values_of(a))
        rows = values_of(a, draw.choice([dict, list]))
        yield case("array", [rows, a.dtype], numpy=lambda: a.copy())


def text_and_file_cases(draw):
    for _ in draw.repeat(120):
        a = array(draw, record(draw), (0,) if draw.chance(0.05) else small_shape(draw))
        yield case("arrayRepr", [a])
        yield case("arrayStr", [a], numpy=lambda: str(a))
        limits = {"threshold": draw.choice([1, 4]), "edgeitems": 1, "precision": 2}
        yield case("array2string", [a], limits)
        # In memory, NumPy saves a strided array without the bytes of its padding.
        if a.flags.forc:
            yield case("toNpy", [a], numpy=lambda: npy_of(a))
        packed = np.zeros(a.shape, list_spec(draw, NUMBERS + OTHERS), order=draw.choice("CF"))
        fill(draw, packed)
        yield case("load", [npy_of(packed)], numpy=lambda: np.load(io.BytesIO(npy_of(packed))))


def cases(draw):
    yield from dtype_cases(draw)
    yield from cast_cases(draw)
    yield from comparison_cases(draw)
    yield from indexing_cases(draw)
    yield from value_cases(draw)
    yield from text_and_file_cases(draw)
