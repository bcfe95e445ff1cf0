// The benchmark's command line. It is read before ndcore loads, which is when the SIMD level is set.
const { parseArgs } = require('node:util');

const USAGE = `npm run bench -- [group, or part of a case's name]... [options]
  --json FILE           saves the figures
  --simd LEVEL          holds ndcore, NumPy and OpenBLAS to avx2 or baseline
  --heap COUNT          keeps that many objects alive on the JavaScript heap
  --skip NAME,...       leaves out one-thread, numpy-ts, limits or a group
  --numpy-ts FOLDER     where numpy-ts is installed (or NUMPY_TS)
  --numpy-ts-node FILE  the Node, 22 or later, that runs it (or NUMPY_TS_NODE)`;

function refuse(reason) {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

function readOptions() {
  const names = ['json', 'simd', 'heap', 'skip', 'numpy-ts', 'numpy-ts-node'];
  const options = Object.fromEntries(names.map((name) => [name, { type: 'string' }]));
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (!/^(avx512|avx2|baseline)$/.test(values.simd ?? 'avx2'))
      refuse(`Unknown SIMD level '${values.simd}'`);
    const heap = Number(values.heap ?? 0);
    if (!Number.isInteger(heap) || heap < 0) refuse(`--heap needs a count, not '${values.heap}'`);
    return {
      filters: positionals,
      json: values.json,
      simd: values.simd,
      heap,
      skipped: values.skip?.split(',') ?? [],
      numpyTs: values['numpy-ts'] ?? process.env.NUMPY_TS,
      numpyTsNode: values['numpy-ts-node'] ?? process.env.NUMPY_TS_NODE,
    };
  } catch (error) {
    return refuse(error.message);
  }
}

module.exports = { readOptions, refuse };
