// The command's JSON reader. It is bundled here, since to start the command for each case would
// allow ten cases a second.
const path = require('node:path');
const vm = require('node:vm');
const { buildSync, stop } = require('esbuild');
const np = require('ndcore');
const { literal } = require('../api/tree');
const { count, date, decimal } = require('../grammars');
const { mutateBytes } = require('../mutate');
const { Violation } = require('../verdict');

const SYNTAX_FAULT = /expected|ends too early|never closed|bad escape/;

function loadReader() {
  const modules = { '../index': np, './channel': { advance() {}, note() {} } };
  const { outputFiles } = buildSync({
    entryPoints: [path.join(__dirname, '../../../lib/cli/json-reader.ts')],
    external: Object.keys(modules),
    ...{ bundle: true, platform: 'node', write: false },
  });
  stop();
  const module = {};
  const run = vm.compileFunction(outputFiles[0].text, ['module', 'require'], {
    filename: 'json-reader.js',
  });
  run(module, (name) => modules[name] ?? require(name));
  return module.exports.readJson;
}

const SCALARS = [
  (random) => count(random, 100),
  (random) => decimal(random).replace(/^\+?(-?)0*(?=\d)/, '$1'),
  (random) => `"${date(random)}"`,
  ({ pick }) => pick(['true', 'false']),
  ({ pick }) => pick(['NaN', '-Infinity', '"NaN"', '1.5', '-0']),
  ({ pick }) => pick(['""', '"a"', '"\\u00e9\\n"', '"\\ud800"', '"\\u0000"', '"\xc3\xa9"']),
];
const KEYS = ['a', 'b', 're', 'im', '', '2020', '__proto__', 'a\\u0000'];

/** A maker of values that share one structure, as the items of an array must. */
function makerOf(random, depth) {
  const { below, pick, oneIn, some } = random;
  const kind = depth > 3 ? 0 : below(depth === 0 ? 2 : 4) + (depth === 0 ? 2 : 0);
  const orOdd = (make) => () => (oneIn(12) ? (oneIn(4) ? pick(SCALARS)(random) : 'null') : make());
  if (kind < 2) {
    const scalar = pick(SCALARS);
    return orOdd(() => scalar(random));
  }
  if (kind === 2) {
    const [item, length] = [makerOf(random, depth + 1), below(4)];
    return orOdd(() => `[${some(length, length, item).join(pick([',', ', ']))}]`);
  }
  const start = below(KEYS.length);
  const fields = some(1, 3, (i) => [KEYS[(start + i) % KEYS.length], makerOf(random, depth + 1)]);
  const present = () => fields.filter(() => !oneIn(12));
  return orOdd(() => `{${present().map(([key, make]) => `"${key}": ${make()}`)}}`);
}

function isJson(bytes) {
  try {
    JSON.parse(bytes);
    return true;
  } catch {
    return false;
  }
}

function json() {
  const readJson = loadReader();
  function read(bytes, isLines) {
    try {
      const found = readJson(bytes, isLines);
      const members = found instanceof Map ? [...found.values()].map((get) => get()) : [found];
      return members.flatMap(({ values, mask }) => [values, mask]);
    } catch (error) {
      if (/^line/.test(error.message) && SYNTAX_FAULT.test(error.message) && isJson(bytes))
        throw new Violation('valid JSON is said to have a syntax error');
      throw error;
    }
  }
  return {
    names: { read },
    // The command prints the message of a plain error, and the engine throws none of those.
    allows: (error) => error.constructor === Error && !error.code,
    generate(random) {
      const isLines = random.oneIn(5);
      const text = random.some(1, isLines ? 4 : 1, makerOf(random, 0)).join('\n');
      return `read(bytes(${literal(mutateBytes(random, text))}), ${isLines})`;
    },
  };
}

module.exports = { json };
