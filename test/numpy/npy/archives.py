"""The NumPy side of the .npz checks. Prints JSON.

few            archives from NumPy and zipfile, and what NumPy reads (test/fixtures/npz.json)
write FOLDER   saves the folder's .npy files as stored.npz and deflated.npz
read FOLDER    what NumPy reads from each .npz file there
check FOLDER   the members of each .npz file there that differ from the .npy file of their name
"""
import base64, io, json, pathlib, sys, warnings, zipfile
from unittest import mock
import numpy as np

sys.path.insert(0, str(pathlib.Path(__file__).parents[1]))
from cases import spelling_of

HEADER_LIMIT = 1 << 22
ARRAYS = {"x": np.arange(6, dtype=">i2").reshape(2, 3).T, "温度": np.float32(1.5),
          "__proto__": np.array([(1, "ab")], [("__proto__", "u1"), ("s", "U2")]), "a/b.c": np.zeros((0, 2))}


class Pipe(io.BytesIO):
    """Makes zipfile write data descriptors."""

    def seek(self, *_):
        raise OSError


def facts(a):
    if isinstance(a, bytes):
        a = np.frombuffer(a, np.uint8)
    return {"dtype": spelling_of(a.dtype), "shape": a.shape, "fortran": a.flags.f_contiguous,
            "data": a.tobytes().hex()}


def members(file):
    with np.load(file) as archive:
        return [[name, facts(array)] for name, array in archive.items()]


def by_numpy(save, file):
    save(file, **ARRAYS)
    return file.getvalue()


def by_zipfile(file, method, comment=b""):
    with zipfile.ZipFile(file, "w", method) as archive:
        archive.comment = comment
        for name, value in (("a.npy", 1), ("unnamed", 2), ("a.npy", 3), ("X.npy", 4)):
            with archive.open(name, "w") as member:
                np.save(member, np.uint8(value))
        archive.writestr(zipfile.ZipInfo("notes.txt"), "plain text")
        archive.writestr(zipfile.ZipInfo("empty"), "")
    return file.getvalue()


def few():
    files = {
        "savez": by_numpy(np.savez, io.BytesIO()),
        "savez_compressed": by_numpy(np.savez_compressed, io.BytesIO()),
        "zip64 descriptors": by_numpy(np.savez_compressed, Pipe()),
        "stored with descriptors": by_zipfile(Pipe(), zipfile.ZIP_STORED),
        "a comment": by_zipfile(io.BytesIO(), zipfile.ZIP_DEFLATED, b"measured in May"),
        "a CP437 name": by_zipfile(io.BytesIO(), zipfile.ZIP_DEFLATED).replace(b"X.npy", b"\xe1.npy"),
    }
    with mock.patch.multiple(zipfile, ZIP64_LIMIT=1, ZIP_FILECOUNT_LIMIT=1):
        files["a zip64 directory"] = by_numpy(np.savez_compressed, io.BytesIO())
    return [{"title": title, "file": base64.b64encode(file).decode(), "members": members(io.BytesIO(file))}
            for title, file in files.items()]


def write(folder):
    arrays = {path.stem: np.load(path, max_header_size=HEADER_LIMIT) for path in folder.glob("*.npy")}
    np.savez(folder / "stored", **arrays)
    np.savez_compressed(folder / "deflated", **arrays)
    return list(arrays)


def read(folder):
    return [{"path": str(path), "members": members(path)} for path in sorted(folder.glob("*.npz"))]


def same_values(a, b):
    """Bit for bit, apart from the padding of records, which NumPy does not read."""
    if a.dtype.names:
        return all(same_values(a[name], b[name]) for name in a.dtype.names)
    return a.tobytes() == b.tobytes()


def check(folder):
    results = []
    for path in sorted(folder.glob("*.npz")):
        with np.load(path, max_header_size=HEADER_LIMIT) as archive:
            for file in folder.glob("*.npy"):
                a, b = archive[file.stem], np.load(file, max_header_size=HEADER_LIMIT)
                same = (a.dtype, a.shape, a.flags.f_contiguous) == (b.dtype, b.shape, b.flags.f_contiguous)
                same = same and same_values(a, b) and archive.zip.read(file.name) == file.read_bytes()
                results.append({"path": f"{path.name}: {file.name}", "same": same})
    return results


warnings.simplefilter("ignore")
mode = {"few": few, "write": write, "read": read, "check": check}[sys.argv[1]]
print(json.dumps(mode(*map(pathlib.Path, sys.argv[2:]))))
