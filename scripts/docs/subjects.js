// The pages of the API reference. An entry goes on the page of its namespace, or else on the one
// with the longest start of its source file's path in lib/. `guides` are the manual's pages on the subject.
const SUBJECTS = [
  {
    page: 'ndarray',
    title: 'NDArray',
    sources: ['core/ndarray'],
    guides: ['arrays', 'indexing'],
  },
  {
    page: 'creation',
    title: 'Making and converting arrays',
    sources: ['creation/', 'convert/', 'core/complex', 'record/', 'time/'],
    guides: ['arrays', 'records', 'times'],
  },
  { page: 'dtypes', title: 'Dtypes', sources: ['dtype/'], guides: ['dtypes'] },
  { page: 'indexing', title: 'Indexing', sources: ['indexing/'], guides: ['indexing'] },
  { page: 'shapes', title: 'Shapes', sources: ['shape/'], guides: ['shapes'] },
  {
    page: 'ufuncs',
    title: 'Element-wise functions',
    sources: ['ufunc/', 'core/override'],
    guides: ['ufuncs'],
  },
  {
    page: 'statistics',
    title: 'Reductions and statistics',
    sources: [
      'ufunc/reductions',
      'ufunc/mean',
      'ufunc/truth',
      'stats/',
      'order/median',
      'order/quantile',
      'order/methods',
    ],
    guides: ['ufuncs', 'statistics', 'quantiles'],
  },
  {
    page: 'sorting',
    title: 'Sorting, sets and binning',
    sources: ['sort/', 'order/', 'binning/'],
    guides: ['sorting', 'sets', 'binning'],
  },
  {
    page: 'products',
    title: 'Products and convolutions',
    sources: ['products/', 'gufunc/convolve', 'gufunc/pairs'],
    guides: ['products'],
  },
  {
    page: 'extending',
    title: 'Functions of your own',
    sources: ['fusion/', 'gufunc/', 'extension/'],
    guides: ['fusion', 'gufuncs', 'extensions'],
  },
  { page: 'iterator', title: 'Iteration', sources: ['iter/'], guides: ['iterator'] },
  {
    page: 'files',
    title: 'Files and Arrow',
    sources: ['io/', 'csv/', 'text-files/', 'arrow/'],
    guides: ['files', 'large-files', 'csv', 'text-files', 'arrow'],
  },
  { page: 'printing', title: 'Printing', sources: ['print/'], guides: ['printing'] },
  {
    page: 'runtime',
    title: 'Errors, memory and threads',
    sources: ['core/', 'memory/', 'promises/'],
    guides: ['memory', 'async', 'servers'],
  },
  { page: 'linalg', title: 'np.linalg', namespace: 'np.linalg.', guides: ['linalg'] },
  { page: 'random', title: 'np.random', namespace: 'np.random.', guides: ['random'] },
  { page: 'ma', title: 'np.ma', namespace: 'np.ma.', guides: ['masked'] },
  { page: 'lab', title: 'np.lab', namespace: 'np.lab.', guides: ['lab'] },
  {
    page: 'shared-types',
    title: 'Shared types',
    sources: ['core/arguments', 'core/layout', 'ufunc/reduce', 'dtype/typed-arrays'],
    guides: [],
  },
];

function subjectOf({ name, file }) {
  const inNamespace = SUBJECTS.find(({ namespace }) => namespace && name.startsWith(namespace));
  if (inNamespace) return inNamespace;
  for (let start = file; start !== ''; start = start.slice(0, -1)) {
    const subject = SUBJECTS.find(({ sources }) => sources?.includes(start));
    if (subject) return subject;
  }
  throw new Error(`${name}: no page in scripts/docs/subjects.js takes lib/${file}`);
}

module.exports = { SUBJECTS, subjectOf };
