// Every public function, method and accessor in turn.
const { Calls } = require('../api/calls');
const { buildCatalog } = require('../api/catalog');
const { STRINGS } = require('../api/values');
const { MEDDLING, props } = require('../props');
const { isTyped } = require('../verdict');

const BROAD =
  /^function|^np\.(nditer|nestedIters|gufunc|fuse|vectorize|dtype|ndarray)$|^NDArray\.[gs]et$/;

/** Meddles with a call's arrays once the call has started, and again when a runner may have them. */
async function during(promise, how) {
  promise.catch(() => {});
  props.meddle(how);
  await new Promise(setImmediate);
  props.meddle(how);
  return promise;
}

function callsOf(isWanted, finish = (source) => source) {
  const catalog = buildCatalog();
  const calls = new Calls(catalog);
  // One entry stands for a method of all the ufuncs, and the makers of functions and iterators
  // have many options.
  const turnsOf = (entry) => new Array(BROAD.test(entry.name) && !entry.form ? 8 : 1).fill(entry);
  const entries = catalog.entries.filter(({ name }) => isWanted(name)).flatMap(turnsOf);
  return {
    names: { during },
    // A case can give a function of its own any name.
    allows: (error) => isTyped(error, STRINGS),
    generate(random, index) {
      const entry = entries[index % entries.length];
      return { subject: entry.name, source: finish(calls.make(entry, random), random) };
    },
  };
}

const isAsync = (name) => name.startsWith('np.promises.');

module.exports = {
  api: () => callsOf((name) => !isAsync(name)),
  promises: () =>
    callsOf(isAsync, (source, { oneIn, pick }) =>
      oneIn(3) ? `during(${source}, "${pick(Object.keys(MEDDLING))}")` : source,
    ),
};
