// numpy-ts, in a process of its own because it needs a newer Node than ndcore does.
const fs = require('node:fs');
const path = require('node:path');
const { startPeer } = require('../peer');
const { CALLS, LACKS } = require('./calls');

const OLDEST_NODE = 22;

// The check is for wrong answers. The cases' own tolerances assume pairwise sums and the like.
const LENIENCY = 1000;

function findEntry(folder) {
  try {
    return require.resolve('numpy-ts', { paths: [folder ?? __dirname] });
  } catch (cause) {
    if (folder) throw new Error(`numpy-ts is not installed in ${folder}`, { cause });
  }
}

function findNode(entry) {
  const modules = entry.slice(0, entry.lastIndexOf(`${path.sep}numpy-ts${path.sep}`));
  const beside = path.join(modules, `node-${process.platform}-${process.arch}`, 'bin', 'node');
  if (fs.existsSync(beside)) return beside;
  if (parseInt(process.versions.node) >= OLDEST_NODE) return process.execPath;
  throw new Error(`numpy-ts needs Node ${OLDEST_NODE}: name one with --numpy-ts-node`);
}

/** Undefined if no folder is named and numpy-ts is not among the project's modules. */
function startNumpyTs(folder, node) {
  const entry = findEntry(folder);
  if (!entry) return undefined;
  const side = path.join(__dirname, 'side.js');
  const { ask, stop } = startPeer('numpy-ts', node ?? findNode(entry), [side, entry], process.env);
  return {
    versions: () => ask('versions'),
    /** Says why numpy-ts cannot run the case, if it cannot. */
    async prepare(numpy, { name, inputs, tolerance = 0 }, caseFolder, paths) {
      if (!CALLS[name]) return LACKS[name] ? `no ${LACKS[name]}` : 'not tried';
      // ndcore's answer must not pass for this one.
      fs.rmSync(path.join(caseFolder, 'actual.npy'));
      const thrown = await ask('prepare', Object.keys(inputs), CALLS[name], caseFolder, paths);
      if (thrown !== null) {
        console.error(`numpy-ts threw in '${name}': ${thrown}`);
        return 'throws';
      }
      const agrees = await numpy.ask('agrees', caseFolder, tolerance * LENIENCY, true);
      return agrees ? undefined : 'differs';
    },
    time: (calls) => ask('time', calls),
    stop,
  };
}

module.exports = { startNumpyTs };
