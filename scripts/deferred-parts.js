// The parts of lib/ that load on first use, and so cost a program nothing at start-up.

const FOLDERS = `arrow binning csv extension fusion io iter lab linalg ma order random sort stats
  text-files`;

const FILES = {
  core: 'cells young-collection',
  creation: 'arange buffer identity linspace',
  dtype: 'float-limits promotion record-spec record-text structure',
  gufunc: 'composed convolve define vectorize',
  indexing: 'gather masks multi-index nonzero selection take',
  'long-double': 'elements family range',
  memory: 'message scope',
  object: 'family products searches',
  print: 'options text',
  products: 'cross dot trace',
  promises: 'call call-function runner',
  record: 'family fields from-records',
  shape: `apply atleast axes block broadcast concatenate diagonal differences edit gradient grids
    overlap pad ravel reinterpret repeat roll split stride-tricks`,
  text: 'family',
  time: 'as-string family range scalars',
  ufunc: 'at clip close complex-parts nan-to-num round where',
};

const words = (text) => text.split(/\s+/);

const DEFERRED = [
  ...words(FOLDERS),
  ...Object.entries(FILES).flatMap(([folder, names]) =>
    words(names).map((name) => `${folder}/${name}`),
  ),
];

/** What these return is a function, and so can be deferred like one that is declared. */
const FUNCTION_FACTORIES = ['atLeast', 'joiner', 'splitter', 'stacker'];

module.exports = { DEFERRED, FUNCTION_FACTORIES };
