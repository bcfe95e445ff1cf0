// How time and peak memory grow from 1e6 values to 1e7, each size in a fresh process.
const { PEAK, REQUIRE, run } = require('./footprint');

const SIZE = 1e6;
const FACTOR = 10;
const LINEAR = FACTOR;
const N_LOG_N = (FACTOR * Math.log(FACTOR * SIZE)) / Math.log(SIZE);

// The working memory that any call may take.
const SPARE_MB = 8;

const X = 'x = random(n)';
const XY = `${X}, y = random(n)`;

// Shows what leaving the cache costs on this machine, with no code of ndcore's.
const PLAIN_COPY = {
  operands: 'x = new Float64Array(n).fill(1), y = new Float64Array(n).fill(2)',
  call: 'y.set(x)',
};

const SCALINGS = [
  { name: 'add', operands: XY, call: 'np.add(x, y)' },
  { name: 'exp, out', operands: XY, call: 'np.exp(x, y)' },
  { name: 'x[mask]', operands: `${X}, mask = x.lt(0.5)`, call: 'x.get(mask)' },
  { name: 'std', operands: X, call: 'x.std()' },
  { name: 'matmul of 4x4 stacks', operands: 'x = random([n / 16, 4, 4])', call: 'x.matmul(x)' },
  {
    name: 'matmul (n/100,100) by (100,100)',
    operands: 'x = random([n / 100, 100]), y = random([100, 100])',
    call: 'x.matmul(y)',
  },
  { name: 'sort', operands: X, call: 'np.sort(x)', expected: N_LOG_N },
  { name: 'median', operands: X, call: 'np.median(x)' },
  {
    name: 'fused count x < y',
    operands: `${XY}, f = np.fuse((x, y) => x.lt(y).sum())`,
    call: 'f(x, y)',
  },
];

function sample({ operands, call }, n) {
  return JSON.parse(
    run(`${REQUIRE} const { median, timeLoop } = require(${JSON.stringify(require.resolve('./timing'))});
      const rng = np.random.defaultRng(0), random = (shape) => rng.random(shape);
      const n = ${n}, ${operands};
      const loop = (calls) => { for (let i = 0; i < calls; i++) ${call}; };
      const before = ${PEAK};
      loop(1);
      const megabytes = ${PEAK} - before;
      const seconds = median(Array.from({ length: 7 }, () => timeLoop(loop, ${(FACTOR * SIZE) / n})));
      console.log(JSON.stringify({ seconds, megabytes }));`),
  );
}

function sampleBoth(scaling) {
  const [small, large] = [SIZE, FACTOR * SIZE].map((n) => sample(scaling, n));
  return { small, large, growth: large.seconds / small.seconds };
}

/** The limit on time is the algorithm's growth, times what a plain copy loses by leaving the cache. */
function* measureScalings(scalings) {
  const cachePenalty = Math.max(1, sampleBoth(PLAIN_COPY).growth / FACTOR);
  for (const { name, expected = LINEAR, ...scaling } of scalings) {
    const { small, large, growth } = sampleBoth(scaling);
    const limit = expected * cachePenalty;
    const holds = growth <= limit && large.megabytes <= FACTOR * small.megabytes + SPARE_MB;
    yield { name, small, large, growth, expected, limit, holds };
  }
}

module.exports = { SCALINGS, measureScalings };
