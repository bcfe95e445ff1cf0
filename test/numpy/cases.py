"""Makes a call in NumPy and records it as a case for replay.js. README.md describes the format."""

import base64
import hashlib
import re
import warnings

import numpy as np

# A buffer that repeats after this many bytes is stored as one period. The prime factor keeps the
# pattern out of step with blocks and tiles.
PERIOD = 509 * 16
DIGEST_FROM = 1 << 16
# Subclasses come before their bases.
ERRORS = (
    np.exceptions.AxisError,
    np.linalg.LinAlgError,
    TypeError,
    IndexError,
    OverflowError,
    ValueError,
)
FLAGS = {
    "divide by zero": "divide",
    "overflow": "over",
    "underflow": "under",
    "invalid value": "invalid",
}


class BigInt(int):
    """An argument that JavaScript passes as a bigint, however small."""


class Encoded:
    """A value that is in the format of a case already, such as Encoded({"date": 0})."""

    def __init__(self, value):
        self.value = value


def spelling_of(dtype):
    """What `np.dtype` takes, in JavaScript, to give this dtype."""
    if dtype.subdtype:
        return [spelling_of(dtype.base), dtype.shape]
    if dtype.names is None:
        return dtype.str
    fields = [dtype.fields[name] for name in dtype.names]
    return {
        "names": dtype.names,
        "formats": [spelling_of(field[0]) for field in fields],
        "offsets": [field[1] for field in fields],
        "titles": [field[2] if len(field) > 2 else None for field in fields],
        "itemsize": dtype.itemsize,
        "aligned": dtype.isalignedstruct,
    }


def to_base64(data):
    return base64.b64encode(data).decode()


def owner_of(array):
    while isinstance(array.base, np.ndarray):
        array = array.base
    return array


def bytes_of(owner):
    return owner.ravel("K").tobytes()


def offset_of(array):
    return array.ctypes.data - owner_of(array).ctypes.data if array.size else 0


def copy_fields(target, source):
    if source.dtype.names is None:
        target[...] = source
    for name in source.dtype.names or ():
        copy_fields(target[name], source[name])


def bytes_of_result(array):
    """NumPy leaves the padding of new records uninitialised, where ndcore promises zeros."""
    if array.dtype.names is None:
        return array.tobytes()
    clean = np.zeros(array.shape, array.dtype)
    copy_fields(clean, array)
    return clean.tobytes()


def encode_input_bytes(data):
    if len(data) > PERIOD and data[PERIOD:] == data[:-PERIOD]:
        return {"repeat": to_base64(data[:PERIOD]), "length": len(data)}
    return to_base64(data)


def encode_output_bytes(data):
    return (
        {"sha256": hashlib.sha256(data).hexdigest()}
        if len(data) >= DIGEST_FROM
        else to_base64(data)
    )


def encode(value, encode_array):
    if isinstance(value, np.ndarray):
        return encode_array(value)
    if isinstance(value, Encoded):
        return value.value
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, (list, tuple)):
        return [encode(item, encode_array) for item in value]
    if isinstance(value, dict):
        return {"object": {key: encode(item, encode_array) for key, item in value.items()}}
    if isinstance(value, np.dtype):
        return {"dtype": spelling_of(value)}
    if isinstance(value, bytes):
        return {"bytes": to_base64(value)}
    if isinstance(value, slice):
        return {"slice": [value.start, value.stop, value.step]}
    if isinstance(value, complex):
        return {"complex": encode([value.real, value.imag], encode_array)}
    if isinstance(value, BigInt) or isinstance(value, int) and abs(value) >= 2**53:
        return {"bigint": str(int(value))}
    if isinstance(value, float) and not np.isfinite(value):
        return {"number": str(value).replace("inf", "Infinity").replace("nan", "NaN")}
    return value


class Operands:
    """The arrays of one call, and the buffers behind them."""

    def __init__(self, written):
        self.written = written
        self.owners = []

    def buffer_index(self, array):
        return next((i for i, owner in enumerate(self.owners) if owner is owner_of(array)), None)

    def encode_input(self, array):
        if self.buffer_index(array) is None:
            self.owners.append(owner_of(array))
        layout = {
            "buffer": self.buffer_index(array),
            "dtype": spelling_of(array.dtype),
            "shape": array.shape,
            "strides": array.strides,
            "offset": offset_of(array),
        }
        if not array.flags.writeable:
            layout["readonly"] = True
        if any(array is target for target in self.written):
            layout["written"] = True
        return {"array": layout}

    def encode_result(self, array, check_strides):
        result = {"dtype": spelling_of(array.dtype), "shape": array.shape}
        if check_strides:
            result["strides"] = array.strides
        if self.buffer_index(array) is None or array.size == 0:
            result["data"] = encode_output_bytes(bytes_of_result(array))
        else:
            result.update(
                buffer=self.buffer_index(array), offset=offset_of(array), strides=array.strides
            )
            result["writeable"] = array.flags.writeable
        return {"array": result}


def snake_case(name):
    return re.sub("[A-Z]", lambda match: "_" + match[0].lower(), name)


def call_by_name(path, args, options):
    # NumPy takes only a plain int as weak.
    args = [int(arg) if isinstance(arg, BigInt) else arg for arg in args]
    target, args = (args[0], args[1:]) if path.startswith(".") else (np, args)
    for name in path.lstrip(".").split("."):
        target = getattr(target, name if hasattr(target, name) else snake_case(name))
    keywords = {key if key.isupper() else snake_case(key): value for key, value in options.items()}
    return target(*args, **keywords) if callable(target) else target


def scalars_to_arrays(result):
    if isinstance(result, (list, tuple)):
        return [scalars_to_arrays(item) for item in result]
    return np.asarray(result) if isinstance(result, np.generic) else result


def observe(action):
    """The result, the name of the error class or None, and the floating-point flags."""
    flags = set()
    with (
        warnings.catch_warnings(),
        np.errstate(all="call", call=lambda kind, _: flags.add(FLAGS[kind])),
    ):
        warnings.simplefilter("ignore")
        try:
            return action(), None, sorted(flags)
        except ERRORS as error:
            return None, next(kind.__name__ for kind in ERRORS if isinstance(error, kind)), []


def case(
    path,
    args,
    options=None,
    *,
    numpy=None,
    writes=None,
    scalar=False,
    strides=True,
    flags=True,
    tolerance=None,
):
    """Records `np.<path>(*args, options)`, or for a path like '.get' that member of `args[0]`.

    numpy      computes the answer, where NumPy spells the call otherwise
    writes     the arrays that the call may change; by default `out`
    scalar     the result is a JavaScript value, not a 0-d array
    strides    False where the layout of a new result is unspecified
    flags      False where the floating-point flags are unspecified
    tolerance  {'reason', and any of 'ulps', 'absolute', 'anyZero'}
    """
    options = options or {}
    assert tolerance is None or tolerance["reason"]
    out = options.get("out")
    operands = Operands(writes or (out if isinstance(out, tuple) else [out]))
    record = {
        "call": path,
        "args": encode([*args, options] if options else args, operands.encode_input),
    }
    before = [bytes_of(owner) for owner in operands.owners]
    record["buffers"] = [encode_input_bytes(data) for data in before]

    result, error, raised = observe(numpy or (lambda: call_by_name(path, args, options)))
    if error:
        return {**record, "error": error}
    result = result if scalar else scalars_to_arrays(result)
    record["result"] = encode(result, lambda array: operands.encode_result(array, strides))
    after = [bytes_of(owner) for owner in operands.owners]
    if after != before:
        record["after"] = [
            None if new == old else encode_output_bytes(new) for new, old in zip(after, before)
        ]
    if flags:
        record["flags"] = raised
    if tolerance:
        record["tolerance"] = tolerance
    return record
