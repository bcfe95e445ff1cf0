// The NumPy process, which runs a script that answers requests.
const path = require('node:path');
const { startPeer } = require('./peer');

const AVX512 = 'X86_V4 AVX512_ICL AVX512_SPR';
const CEILINGS = {
  avx2: { NPY_DISABLE_CPU_FEATURES: AVX512, OPENBLAS_CORETYPE: 'Haswell' },
  baseline: { NPY_DISABLE_CPU_FEATURES: `X86_V3 ${AVX512}`, OPENBLAS_CORETYPE: 'Nehalem' },
};

/** NumPy and OpenBLAS are held to the same instruction set as NDCORE_SIMD holds ndcore to. */
function startNumPy(threads, script = path.join(__dirname, 'numpy_side.py')) {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: String(threads) };
  // Where these are set, they hold OpenBLAS to older kernels.
  delete env.OPENBLAS_CORETYPE;
  delete env.OPENBLAS_L2_SIZE;
  if (process.arch === 'x64') Object.assign(env, CEILINGS[env.NDCORE_SIMD]);
  return startPeer('NumPy', env.PYTHON ?? 'python3', [script], env);
}

module.exports = { startNumPy };
