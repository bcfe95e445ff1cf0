// Drops 1 GB of results without a turn of the event loop.
const np = require('ndcore');

const { allocUnsafeSlow } = Buffer;
let allocations = 0;
Buffer.allocUnsafeSlow = (bytes) => (allocations++, allocUnsafeSlow(bytes));

const a = np.ones(1e6, 'uint8');
const before = process.memoryUsage.rss();
for (let i = 0; i < 1000; i++) a.copy();
const grown = process.memoryUsage.rss() - before;
console.log(JSON.stringify({ allocations, grown, leaksGc: 'gc' in globalThis }));
