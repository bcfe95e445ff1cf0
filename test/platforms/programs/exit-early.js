const np = require('ndcore');

np.setThreads(3);
np.promises.sum([1]).then(() => {
  np.promises.sum(np.broadcastTo(1, [2 ** 46]));
  setTimeout(() => process.exit(7), 200);
});
