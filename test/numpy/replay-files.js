// Replays files of cases with one thread and with several, and prints a report as JSON.
// It is a process of its own because the SIMD level is fixed when the addon loads.
const fs = require('node:fs');
const np = require('ndcore');
const { replay } = require('./replay');

const THREAD_COUNTS = [1, 3];

function describeCall({ call, args }) {
  const text = JSON.stringify(args, (key, value) => {
    if (!value?.array) return value?.object ?? value;
    const { dtype, shape, strides, buffer, offset } = value.array;
    return `${dtype}[${shape}] strides [${strides}] in buffer ${buffer}+${offset}`;
  });
  return `${call}(${text.slice(1, -1).replaceAll('"', '').slice(0, 500)})`;
}

const report = { simd: np.runtime().simd, passed: 0, failures: [] };
for (const file of process.argv.slice(2)) {
  const lines = fs.readFileSync(file, 'utf8').split('\n').filter(Boolean);
  for (const [index, line] of lines.entries()) {
    const record = JSON.parse(line);
    for (const threads of THREAD_COUNTS) {
      np.setThreads(threads);
      const problem = replay(record);
      if (problem === undefined) report.passed++;
      else
        report.failures.push({
          file,
          line: index + 1,
          threads,
          call: describeCall(record),
          problem,
        });
    }
  }
}
console.log(JSON.stringify(report));
