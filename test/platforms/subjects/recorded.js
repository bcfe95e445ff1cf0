// The cases that were recorded from NumPy and mpmath on x64 Linux, which `npm test` replays too.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const np = require('ndcore');
const { largestError } = require('../../numpy/accuracy/replay');
const { worstPoint } = require('../../numpy/lab-accuracy/errors');
const { differenceIn } = require('../../numpy/nditer/replay');
const objects = require('../../numpy/objects/replay');
const printing = require('../../numpy/printing/replay');
const { replay } = require('../../numpy/replay');
const loadtxt = require('../../support/loadtxt');
const npy = require('../../support/npy');
const savetxt = require('../../support/savetxt');

const FIXTURES = path.join(__dirname, '../../fixtures');
const LONG_DOUBLE = /["'][<>=|]?(f16|c32|g|G)["']|longdouble|float128|complex256/;
const FAILURES_SHOWN = 400;

const read = (file) => fs.readFileSync(path.join(FIXTURES, file), 'utf8');

/** Recorded long doubles are in the x87 format. long-double.js checks the others. */
const fitsPlatform = (text) => process.arch === 'x64' || !LONG_DOUBLE.test(text);

/** Replays one in `every` of each file's cases, and returns how many that was. */
function replayFiles(files, every, check, casesOf = (text) => text.trim().split('\n')) {
  const failures = [];
  let count = 0;
  for (const file of files) {
    for (const [index, text] of casesOf(read(file)).entries()) {
      if (index % every !== 0 || !fitsPlatform(text)) continue;
      count++;
      try {
        check(JSON.parse(text));
      } catch (error) {
        failures.push(`${file}, case ${index + 1}: ${error.message}`);
      }
    }
  }
  assert.ok(count > 0, 'there are no cases');
  const summary = `${failures.length} of ${count} cases differ`;
  assert.ok(failures.length === 0, [summary, ...failures.slice(0, FAILURES_SHOWN)].join('\n'));
  return count;
}

function replayFolder(folder, every, check) {
  const files = fs.readdirSync(path.join(FIXTURES, folder)).map((name) => `${folder}/${name}`);
  return replayFiles(files, every, check);
}

function replayList(file, every, check, listOf = (list) => list) {
  const casesOf = (text) => listOf(JSON.parse(text)).map((one) => JSON.stringify(one));
  return replayFiles([file], every, check, casesOf);
}

const quietly = (check) => (one) => np.errstate({ all: 'ignore' }, () => check(one));
const agree = ({ actual, expected }) => assert.deepEqual(actual, expected);

// C leaves the signs of cexp(-inf + NaN i), which is zero, to the platform. In glibc and here one
// follows the NaN's, and an invalid operation makes a negative NaN on x64 but a positive one on arm64.
function forPlatform(record) {
  const { call, flags, result, tolerance } = record;
  const isInvalidPower =
    call === 'power' && flags?.includes('invalid') && result.array.dtype[1] === 'c';
  if (process.arch === 'x64' || !isInvalidPower) return record;
  return { ...record, tolerance: { ...tolerance, anyZero: true } };
}

function checkCall(record) {
  const problem = replay(forPlatform(record));
  assert.ok(problem === undefined, `${record.call}: ${problem}`);
}

function checkAccuracy(row) {
  const error = largestError(row);
  assert.ok(error <= row.bound, `${row.name} of ${row.dtype} is off by ${error} ULP`);
}

// The bounds were set with glibc. musl's powl, which Windows has too, loses up to 11 bits more when
// its result is huge, and so is held to the same bound in units of float64.
function labBound({ name, bits, bound }, prebuild) {
  const hasWeakPowl = ['linux-x64-musl', 'win32-x64'].includes(prebuild);
  return hasWeakPowl && bits === 64 && /yeoJohnson/i.test(name) ? bound * 2 ** 11 : bound;
}

function checkLabAccuracy(row, prebuild) {
  const { name, batches } = row;
  const bound = labBound(row, prebuild);
  for (const { error, call } of batches.map((batch) => worstPoint(name, batch)))
    assert.ok(error <= bound, `${call}: off by ${error} ULP, where ${bound} are allowed`);
}

module.exports = {
  "NumPy's calls": ({ every }) => replayFolder('numpy', every, checkCall),
  accuracy: ({ every }) => replayFolder('accuracy', every, quietly(checkAccuracy)),
  "lab's accuracy": ({ every, prebuild }) =>
    replayFolder(
      'lab-accuracy',
      every,
      quietly((row) => checkLabAccuracy(row, prebuild)),
    ),
  printing: ({ every }) => replayList('printing.json', every, (one) => agree(printing.replay(one))),
  objects: ({ every }) => replayList('objects.json', every, (one) => agree(objects.replay(one))),
  nditer: ({ every }) =>
    replayList('nditer.json', every, (one) => assert.ifError(differenceIn(one))),
  loadtxt: ({ every }) => replayFiles(['loadtxt.jsonl'], every, loadtxt.checkCase),

  savetxt({ every, folder }) {
    const { arrays } = JSON.parse(read('savetxt.json'));
    const fits = ({ array }) => fitsPlatform(atob(arrays[array].npy ?? ''));
    const check = (one) => savetxt.checkCase(arrays, one, path.join(folder, 'é.txt'));
    return replayList('savetxt.json', every, check, ({ cases }) => cases.filter(fits));
  },

  '.npy files': ({ every, folder }) =>
    replayList('npy.json', every, (one) => npy.checkCase(one, path.join(folder, 'é.npy'))),

  '.npz archives': ({ folder }) =>
    replayList('npz.json', 1, ({ file, members }) => {
      fs.writeFileSync(path.join(folder, 'é.npz'), file, 'base64');
      npy.checkArchive(np.load(path.join(folder, 'é.npz')), members);
    }),
};
