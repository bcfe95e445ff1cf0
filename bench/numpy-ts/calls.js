// Each case as numpy-ts spells it. `temporary` marks an intermediate array, to be disposed of.
const AFFINE = 'temporary(x.multiply(2)).add(temporary(temporary(y.multiply(3)).multiply(z)))';
const ADD = 'np.add(a, b)';
const BLOCK = 'np.block([[a, b], [c, d]])';
const MATMUL = 'np.matmul(a, b)';
const LOADTXT = `np.loadtxtSync(file, { delimiter: ',', skiprows: 1 })`;

const CALLS = {
  'add, 8 values': ADD,
  'sum, 100 values': 'a.sum()',
  'slice view': `a.slice('10:50')`,
  'matmul 4x4': MATMUL,
  'block 2x2 of 16x16': BLOCK,
  'add 1e5': ADD,
  'add 1e7': ADD,
  '(1e6,3) + (3)': ADD,
  'w + w.T, 2048x2048': 'np.add(w, temporary(w.T))',
  'float16 multiply 1e6': 'np.multiply(a, b)',
  'less 1e6': 'np.less(a, b)',
  'log 1e6': 'np.log(a)',
  'sin 1e6': 'np.sin(a)',
  'power 1e6': 'np.power(a, b)',
  'logaddexp 1e6': 'np.logaddexp(a, b)',
  'float64 to float32 1e6': `a.astype('float32')`,
  'float32 to float16 1e6': `a.astype('float16')`,
  'transposed copy 2048x2048': 'temporary(w.T).copy()',
  'where 1e6': 'np.where(mask, a, b)',
  'x[mask] 1e6': 'x.bindex(mask)',
  'take 1e6': 'np.take(x, indices)',
  'sum 1e6': 'a.sum()',
  'sum 1000x1000, axis 0': 'a.sum(0)',
  'sum (1e6,4), axis 1': 'a.sum(1)',
  'max (1e6,4), axis 0': 'a.max(0)',
  'std 1e6': 'a.std()',
  'nanmean 1e6': 'np.nanmean(a)',
  'argmax 1e6': 'a.argmax()',
  'cumsum 1e6': 'a.cumsum()',
  'less.any 1e7, early hit': 'temporary(a.less(0)).any()',
  'block 2x2 of 512x512': BLOCK,
  'block 2x2x2 of 64^3': 'np.block([[[a, b], [c, d]], [[e, f], [g, h]]])',
  'stack 3 x 1e6, axis 1': 'np.stack([a, b, c], 1)',
  'roll 1000x1000, two axes': 'np.roll(a, [3, 7], [0, 1])',
  'diff 1e6, n=2, prepend': 'np.diff(a, 2, -1, 0)',
  'takeAlongAxis 1000x1000': 'np.take_along_axis(a, order, 1)',
  'applyAlongAxis (1e4,8)': 'np.apply_along_axis((row) => np.sum(row), 1, a)',
  'matmul 1000x1000': MATMUL,
  'matmul 1e5 of 3x3': MATMUL,
  'vecdot (1e5,16)': 'np.vecdot(a, b)',
  'inv 1e5 of 3x3': 'np.linalg.inv(a)',
  'solve 256x256': 'np.linalg.solve(a, b)',
  'convolve 1e6 with 64': 'np.convolve(a, v)',
  'sort 1e6': 'np.sort(a)',
  'stable argsort 1e6': 'np.argsort(a)',
  'median 1e6': 'np.median(a)',
  'searchsorted 1e6 in 1e5': 'np.searchsorted(sorted, a)',
  'histogram 1e6, 100 bins': 'np.histogram(a, 100)[0]',
  'weighted bincount 1e6': 'np.bincount(bins, a)',
  '2x + 3yz, 1e6': AFFINE,
  'sqrt(x^2 + y^2) > 1, 1e7':
    'temporary(temporary(temporary(x.square()).add(temporary(y.square()))).sqrt()).greater(1)',
  '2x + 3yz, 1e5, in scope': AFFINE,
  'count x < y, 1e6': 'np.count_nonzero(temporary(x.less(y)))',
  'minmax 1e6': '[x.min(), x.max()]',
  'meanvar 1e6': '[x.mean(), x.var()]',
  'pearsonCorr 1e6': 'temporary(np.corrcoef(x, y)).get([0, 1])',
  'load 80 MB': 'np.loadNpySync(file)',
  'save 80 MB, over the last file': 'np.saveNpySync(ours, x)',
  'loadtxt (1e6,5)': LOADTXT,
};

// What numpy-ts would need for the other cases.
const LACKS = {
  'add 1e3, out': 'out',
  'add 1e5, out': 'out',
  'int32 + float32 1e6, out': 'out',
  'exp 1e6, out': 'out',
  'float32 tanh 1e6, out': 'out',
  'add 1e6, random where': 'where',
  'copyto 1e6, random where': 'where',
  'readCsv (1e6,5)': 'readCsv',
};

module.exports = { CALLS, LACKS };
