const NAMES_BY_FILE = {
  strings: ['signature', 'dtype', 'index', 'date', 'number', 'format'],
  archives: ['npy', 'zip'],
  tables: ['csv', 'loadtxt'],
  json: ['json'],
  api: ['api', 'promises'],
  requests: ['requests'],
  addon: ['addon'],
};

const TARGETS = Object.fromEntries(
  Object.entries(NAMES_BY_FILE).flatMap(([file, names]) =>
    names.map((name) => [name, { name, file: require.resolve(`./${file}`) }]),
  ),
);

module.exports = { TARGETS };
