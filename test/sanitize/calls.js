// Calls that between them ask for working memory at every place that can, and for results of most
// kinds. Many are long enough for threads. Each returns the same whenever it is made.
const fs = require('node:fs');
const np = require('ndcore');

const rng = (seed = 1) => np.random.defaultRng(seed);
const every = (a, step) => a.get(np.slice(null, null, step));

const long = rng().random(120_000);
const huge = np.tile(long, 5);
const short = rng(2).random(3000);
const single = long.astype('float32');
const swapped = long.astype('>f8');
const wide = long.reshape(300, 400);
const places = rng().integers(0, 3000, 120_000);
const few = places.get(':3000');
const edges = np.linspace(0, 1, 3000);
const matrix = rng().random([70, 70]);
const symmetric = matrix.add(matrix.T).add(np.eye(70).mul(70));
const stack = np.tile(symmetric.get(':24, :24'), [6, 1, 1]);
const words = short.astype('U24');

const row = (i) => `${i},${i / 8},"say ""${'a'.repeat(i % 3)}"""`;
const csv = Buffer.from(`n,x,text\n${Array.from({ length: 12_000 }, (_, i) => row(i)).join('\n')}`);
const numbers = Buffer.from('1.5 2 -3e4\n'.repeat(30_000));
const records = np.readCsv(csv);

function written(write, file) {
  const read = () => fs.readFileSync(file, 'latin1');
  const pending = write(file);
  return pending ? pending.then(read) : read();
}

function changed(original, change) {
  const a = original.copy();
  change(a);
  return a;
}

/** Each takes `np` or `np.promises`, and the name of a file that it may write. */
const SYNC_OR_ASYNC = {
  'add with a cast': (on) => on.add(long, single),
  'add of mixed orders': (on) => on.add(wide.T, wide.reshape(400, 300)),
  'two outputs': (on) => on.divmod(swapped, 0.25),
  where: (on) => on.where(long.gt(0.5), single, swapped),
  sum: (on) => on.sum(huge),
  'sum with a cast': (on) => on.sum(swapped.reshape(300, 400), 0),
  mean: (on) => on.mean(places),
  std: (on) => on.std(wide, 1),
  nanmean: (on) => on.nanmean(swapped),
  cumsum: (on) => on.cumsum(swapped),
  argmax: (on) => on.argmax(huge),
  isclose: (on) => on.isclose(long, single),
  cov: (on) => on.cov(matrix),

  sort: (on) => on.sort(every(short, -1)),
  'sort of columns': (on) => on.sort(long.get(':24000').reshape(3000, 8), 0),
  'sort of words': (on) => on.sort(words),
  argsort: (on) => on.argsort(short.reshape(-1, 2), 0),
  lexsort: (on) => on.lexsort([short, few]),
  partition: (on) => on.partition(short, [5, 700]),
  unique: (on) => on.unique(few, { returnCounts: true, returnInverse: true }),
  median: (on) => on.median(long.reshape(4, -1), 1),
  'weighted quantile': (on) => on.quantile(short, 0.3, { weights: few, method: 'inverted_cdf' }),
  searchsorted: (on) => on.searchsorted(every(edges, 2), short),
  histogram: (on) => on.histogram(long, edges),
  'histogram of equal bins': (on) => on.histogram(huge, 20),
  bincount: (on) => on.bincount(places, { weights: long }),
  interp: (on) => on.interp(short, edges, short),
  isin: (on) => on.isin(few, every(few, 7)),

  matmul: (on) => on.matmul(wide.get(':100'), wide.get(':100').T),
  'matmul of narrow integers': (on) => on.matmul(...[0, 1].map(() => np.ones([40, 40], 'int8'))),
  'matmul with a cast': (on) => on.matmul(matrix.astype('float32'), matrix),
  convolve: (on) => on.convolve(every(long, 20), short.get(':40')),
  euclideanPdist: (on) => on.euclideanPdist(short.reshape(300, 10)),
  solve: (on) => on.linalg.solve(symmetric, matrix),
  'inv of a stack': (on) => on.linalg.inv(stack),
  det: (on) => on.linalg.det(matrix),
  cholesky: (on) => on.linalg.cholesky(symmetric),
  qr: (on) => on.linalg.qr(long.get(':16900').reshape(130, 130)),
  eigh: (on) => on.linalg.eigh(symmetric.get(':40, :40')),
  svd: (on) => on.linalg.svd(matrix.get(':30, :20')),
  lstsq: (on) => on.linalg.lstsq(matrix.get(':, :8'), matrix.get(':, 9')),

  minmax: (on) => on.lab.minmax(huge),
  gini: (on) => on.lab.gini(short, true),
  triArea: (on) => on.lab.triArea(short.reshape(3, -1)),
  'lab.bincount': (on) => on.lab.bincount(few, { m: 3000, weights: short.astype('float32') }),
  backlashSum: (on) => on.lab.backlashSum(short, [1, 10], [0.2, 0.4], [0, 0]),

  readCsv: (on) => on.readCsv(csv),
  loadtxt: (on) => on.loadtxt(numbers),
  'loadtxt of quotes': (on) => on.loadtxt(['"a""b" c'], { quotechar: '"', dtype: 'U4' }),
  savetxt: (on, file) => written((to) => on.savetxt(to, wide.get(':30')), file),
  writeCsv: (on, file) => written((to) => on.writeCsv(to, records), file),
};

const fused = np.fuse((x, y) => x.mul(2).add(y));
const fusedSum = np.fuse((x, y) => x.mul(y).sum());
const fusedSearch = np.fuse((x, y) => x.add(y).gt(5).any());

const SYNC_ONLY = {
  'overlapping operands': () => changed(long, (a) => np.add(a, every(a, -1), { out: a })),
  'overlapping assignment': () => changed(matrix, (a) => np.copyto(a, a.T)),
  'overlapping gufunc': () => changed(matrix, (a) => np.matmul(a, a, { out: a })),
  'masked output': () => changed(single, (out) => np.sqrt(long, { out, where: long.gt(0.5) })),
  'text to numbers': () => words.astype('float64'),
  reduceat: () => np.add.reduceat(swapped, [0, 10, 5000]),
  outer: () => np.multiply.outer(short.get(':100'), single.get(':100')),
  search: () => np.greater.any(swapped, 2),
  at: () => changed(short, (a) => np.add.at(a, few, a)),
  take: () => np.take(short, places.astype('int32')),
  'two index arrays': () => wide.get(few.mod(300), few.mod(400)),
  put: () => changed(short, (a) => np.put(a, few, a)),
  'assignment by index': () => changed(short, (a) => a.set(few, a)),
  mask: () => long.get(long.gt(0.5)),
  nonzero: () => np.nonzero(wide.gt(0.5)),
  fuse: () => fused(long, single),
  'fused sum': () => fusedSum(huge, huge),
  'fused search': () => fusedSearch(long, single),
  gendot: () => np.lab.gendot(np.multiply, np.lab.rms)(short, edges),
  'masked mean': () =>
    np.ma
      .array(wide, { mask: wide.gt(0.9) })
      .mean(0)
      .filled(0),
  'weighted choice': () => rng().choice(3000, { size: 3000, p: short.div(short.sum()) }),
  'choice of most': () => rng().choice(20_000, { size: 5000, replace: false }),
  'choice of few': () => rng().choice(1e6, { size: 3000, replace: false }),
  permutation: () => rng().permutation(short),
};

module.exports = { SYNC_ONLY, SYNC_OR_ASYNC };
