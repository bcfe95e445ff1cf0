// Every element-wise ufunc that ndcore exports, and every cast. grid.js describes a call.
const np = require('ndcore');
const { DTYPES, snakeCase } = require('./grid');

// Where plain values would leave a function's domain or overflow.
const VALUES = {
  arccosh: ['aboveOne'],
  ldexp: ['plain', 'exponents'],
  leftShift: ['plain', 'small'],
  rightShift: ['plain', 'small'],
  power: ['plain', 'small'],
};

function ufuncCall({ name, nin, nout }) {
  const inputs = nin === 1 ? 'x' : 'x, y';
  const [ours, theirs] = [name, snakeCase(name)].map((spelling) => `np.${spelling}(${inputs}`);
  return {
    group: 'ufuncs',
    name,
    values: VALUES[name] ?? Array(nin).fill('plain'),
    javascript: `${ours})`,
    python: `${theirs})`,
    into: {
      javascript: nout === 1 ? `${ours}, out)` : `${ours}, { out })`,
      python: nout === 1 ? `${theirs}, out)` : `${theirs}, out=out)`,
    },
  };
}

function castCall(dtype) {
  return {
    group: 'casts',
    name: `astype.${dtype}`,
    javascript: `x.astype('${dtype}')`,
    python: `x.astype('${dtype}')`,
    into: {
      javascript: `np.copyto(out, x, { casting: 'unsafe' })`,
      python: `np.copyto(out, x, casting='unsafe')`,
    },
  };
}

const ufuncs = new Set(Object.values(np).filter((value) => value?.nin && !value.signature));

module.exports = [...[...ufuncs].map(ufuncCall), ...DTYPES.map(castCall)];
