// Long double in the platform's own format. Results are read from their bytes, in exact arithmetic.
const assert = require('node:assert/strict');
const np = require('ndcore');
const points = require('../../fixtures/long-double.json'); // python3 test/platforms/long_double.py

const FORMATS = {
  x87: { digits: 64, exponentBits: 15, name: 'float128', third: '0.33333333333333333334' },
  quad: { digits: 113, exponentBits: 15, name: 'float128', third: `0.${'3'.repeat(34)}` },
  double: { digits: 53, exponentBits: 11, name: 'float64', third: '0.3333333333333333' },
};
const format =
  FORMATS[process.arch === 'x64' ? 'x87' : process.platform === 'darwin' ? 'double' : 'quad'];

/** A normal value as `significand * 2 ** exponent`. */
function partsOf(a) {
  const bits = BigInt(`0x${Buffer.from(a.tobytes()).reverse().toString('hex')}`);
  const stored = format === FORMATS.x87 ? 64 : format.digits - 1;
  const head = bits >> BigInt(stored);
  const size = BigInt.asUintN(stored, bits) | (1n << BigInt(format.digits - 1));
  const biased = Number(BigInt.asUintN(format.exponentBits, head));
  return {
    significand: (head >> BigInt(format.exponentBits)) & 1n ? -size : size,
    exponent: biased - (2 ** (format.exponentBits - 1) - 1) - (format.digits - 1),
  };
}

/** `exact` has far more bits than any format. */
function ulpsBetween(a, exact) {
  const { significand, exponent } = partsOf(a);
  const shift = exponent - exact.exponent;
  return Math.abs(Number((significand << BigInt(shift)) - BigInt(exact.significand))) / 2 ** shift;
}

// musl's expm1l for x64, which its sinhl calls, rounds x / log(2), and so loses accuracy as x grows.
function allowedUlps({ name, inputs: [x], ulps }, prebuild) {
  const isWeak = prebuild === 'linux-x64-musl' && ['expm1', 'sinh'].includes(name);
  return isWeak ? ulps + 1.5 * Math.abs(x) : ulps;
}

module.exports = {
  'has the precision of the platform'() {
    const { nmant, eps } = np.finfo('longdouble');
    const found = [np.dtype('longdouble').name, nmant + 1, eps];
    assert.deepEqual(found, [format.name, format.digits, 2 ** (1 - format.digits)]);
  },

  'functions agree with mpmath'({ prebuild }) {
    const failures = points.flatMap((point) => {
      const { name, inputs } = point;
      const error = ulpsBetween(np[name](...inputs.map((x) => np.array(x, 'longdouble'))), point);
      return error <= allowedUlps(point, prebuild)
        ? []
        : `${name}(${inputs}) is off by ${error} ULP`;
    });
    assert.deepEqual(failures, []);
    return points.length;
  },

  'text, files and swapped bytes keep every digit'() {
    const third = np.array(1, 'longdouble').div(3);
    assert.deepEqual([String(third), third.astype('U').item()], [format.third, format.third]);
    for (const copy of [
      np.array(format.third, 'longdouble'),
      np.loadtxt(Buffer.from(format.third), { dtype: 'longdouble' }),
      np.load(np.toNpy(third.astype('>g'))).astype('longdouble'),
      third.astype('clongdouble').real,
    ])
      assert.deepEqual(partsOf(copy), partsOf(third));
  },

  'sums, products and sorts see the last bit'() {
    const { eps } = np.finfo('longdouble');
    const a = np.array([3, -2, 0, 1], 'longdouble').mul(eps).add(1);
    const steps = (b) => b.sub(1).div(eps).toArray();
    assert.deepEqual(
      [steps(np.sort(a)), np.argsort(a).toArray()],
      [
        [-2, 0, 1, 3],
        [1, 2, 3, 0],
      ],
    );
    const pair = np.array([1, eps], 'longdouble');
    assert.deepEqual(
      [pair.sum({ axis: null }), np.vecdot(pair, [1, 1]), a.max({ axis: null })].map(steps),
      [1, 1, 3],
    );
  },
};
