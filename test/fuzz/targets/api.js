// Every public function, method and accessor in turn.
const { Calls } = require('../api/calls');
const { buildCatalog } = require('../api/catalog');

function callsOf(isWanted) {
  const catalog = buildCatalog();
  const calls = new Calls(catalog);
  const entries = catalog.entries.filter(({ name }) => isWanted(name));
  return {
    generate(random, index) {
      const entry = entries[index % entries.length];
      return { subject: entry.name, source: calls.make(entry, random) };
    },
  };
}

const isAsync = (name) => name.startsWith('np.promises.');

module.exports = {
  api: () => callsOf((name) => !isAsync(name)),
  promises: () => callsOf(isAsync),
};
