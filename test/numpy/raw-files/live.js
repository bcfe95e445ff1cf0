// Compares openMemmap, fromfile and tofile with NumPy's, through files that both sides work on.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const np = require('ndcore');

const DTYPES = ['?', 'i1', '>u2', 'i8', 'f2', '>f8', 'c8', 'S3', 'U2', 'M8[s]'];
const SHAPES = [[], [0], [5], [3, 4], [2, 0, 3], [2, 3, 4]];
const RANGES = [
  [-1, 0],
  [-1, 3],
  [2, 5],
  [0, 0],
  [1000, 1],
  [-1, 101],
];

const PYTHON = `
import json, sys
import numpy as np
cases = json.load(sys.stdin)
for i, (dtype, shape, fortran) in enumerate(cases['maps']):
    a = np.lib.format.open_memmap(f'map{i}', 'w+', dtype, tuple(shape), fortran)
    a[...] = np.arange(a.size).reshape(shape).astype(dtype)
    a.flush()
    a.T.tofile(f'raw{i}')
for i, (dtype, count, offset) in enumerate(cases['reads']):
    np.save(f'read{i}', np.fromfile('bytes', dtype, count, offset=offset))
`;

const maps = DTYPES.flatMap((dtype) =>
  SHAPES.flatMap((shape) => [false, true].map((fortran) => [dtype, shape, fortran])),
);
const reads = DTYPES.flatMap((dtype) => RANGES.map((range) => [dtype, ...range]));
const counts = { passed: 0, failed: 0 };

function compare(title, theirs) {
  const agrees = fs.readFileSync('ours.npy').equals(fs.readFileSync(theirs));
  counts[agrees ? 'passed' : 'failed']++;
  if (!agrees) console.error(`${title} differs`);
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'raw-files-'));
process.chdir(folder);
try {
  fs.writeFileSync(
    'bytes',
    Uint8Array.from({ length: 101 }, (_, i) => i * 37),
  );
  execFileSync('python3', ['-c', PYTHON], { input: JSON.stringify({ maps, reads }) });
  maps.forEach(([dtype, shape, fortranOrder], i) => {
    const title = JSON.stringify(maps[i]);
    const a = np.openMemmap('ours.npy', { mode: 'w+', dtype, shape, fortranOrder });
    np.copyto(a, np.arange(a.size).reshape(shape).astype(dtype));
    a.dispose();
    compare(`openMemmap ${title}`, `map${i}`);
    np.scope(() => np.load(`map${i}`, 'r').T.tofile('ours.npy'));
    compare(`tofile ${title}`, `raw${i}`);
  });
  reads.forEach(([dtype, count, offset], i) => {
    np.save('ours.npy', np.fromfile('bytes', { dtype, count, offset }));
    compare(`fromfile ${JSON.stringify(reads[i])}`, `read${i}.npy`);
  });
} finally {
  process.chdir(os.tmpdir());
  fs.rmSync(folder, { recursive: true });
}
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed > 0 ? 1 : 0;
