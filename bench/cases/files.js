const ARRAY = { x: 'random(10**7)' };

// Each number has the fewest digits that identify it, as most programs write them. The
// rows come ten times over, because Python is slow to format them.
const TABLE = {
  inputs: {},
  paths: { file: 'table.csv' },
  before: String.raw`
rows = ''.join(','.join(map(repr, row)) + '\n' for row in random(10**5, 5).tolist())
with open(file, 'w') as table: table.write('a,b,c,d,e\n' + rows * 10)`,
  python: `np.loadtxt(file, delimiter=',', skiprows=1)`,
  rounds: 3,
};

module.exports = {
  position: 11,
  target: 1,
  cases: [
    {
      name: 'load 80 MB',
      inputs: ARRAY,
      paths: { file: 'x.npy' },
      python: 'np.load(file)',
      javascript: 'np.load(file)',
    },
    {
      name: 'save 80 MB, over the last file',
      inputs: ARRAY,
      paths: { theirs: 'expected.npy', ours: 'actual.npy' },
      python: 'np.save(theirs, x)',
      javascript: 'np.save(ours, x)',
      saves: true,
    },
    {
      name: 'loadtxt (1e6,5)',
      ...TABLE,
      javascript: `np.loadtxt(file, { delimiter: ',', skiprows: 1 })`,
    },
    {
      name: 'readCsv (1e6,5)',
      ...TABLE,
      javascript: 'np.readCsv(file)',
      comparable: 'np.stack(result.dtype.names.map((name) => result.field(name)), 1)',
    },
  ].map((one) => ({ ...one, outsideMeans: true })),
};
