// Preloaded into the service, so that the soak can ask how much memory it holds.
if (require('node:worker_threads').isMainThread) {
  process.on('message', () => process.send(process.memoryUsage.rss() / 1e6));
  process.on('disconnect', () => process.exit());
}
