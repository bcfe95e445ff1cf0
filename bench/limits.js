// The machine's bandwidth and FMA peak, from limits.c, and how near a case comes to them.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const FLAGS = {
  avx512: ['-DVECTOR_BYTES=64', '-mavx512f'],
  avx2: ['-DVECTOR_BYTES=32', '-mavx2', '-mfma'],
};

// More than the last cache that a few cores can reach.
const UNCACHED_BYTES = 6e8;

// The loop whose mix of reads and writes is nearest.
function loopFor({ read, written }) {
  const share = written / (read + written);
  return share < 1 / 6 ? 'read' : share < 5 / 12 ? 'add' : 'copy';
}

/** Undefined without a C compiler. */
function openLimits(simd) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore-limits-'));
  const close = () => fs.rmSync(folder, { recursive: true });
  const program = path.join(folder, 'limits');
  const [compiler, ...words] = (process.env.CC ?? 'cc').split(' ');
  const flags = [
    '-O2',
    '-ffp-contract=fast',
    '-pthread',
    ...(FLAGS[simd] ?? ['-DVECTOR_BYTES=16']),
  ];
  const source = path.join(__dirname, 'limits.c');
  if (spawnSync(compiler, [...words, ...flags, source, '-o', program]).status !== 0) {
    close();
    return undefined;
  }
  const rate = (...args) => Number(execFileSync(program, args.map(String), { encoding: 'utf8' }));
  return {
    ofMachine: (threads) => ({
      bandwidth: rate('add', threads, UNCACHED_BYTES),
      flops: rate('fma', threads),
    }),
    /** What a case achieves in a second, and the limit. Data that fits a cache meets that cache's. */
    ofCase({ traffic, flops }, threads, seconds) {
      if (flops) return { unit: 'FLOP', achieved: flops / seconds, limit: rate('fma', threads) };
      if (!traffic) return undefined;
      const bytes = traffic.read + traffic.written;
      const limit = rate(loopFor(traffic), threads, bytes);
      return { unit: 'B', achieved: bytes / seconds, limit };
    },
    close,
  };
}

module.exports = { openLimits };
