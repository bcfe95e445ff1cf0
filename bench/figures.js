// Summaries and formats that the benchmark and its report share.
const { mean } = require('./timing');

/** The cases that count toward a mean of `key`: 'threaded', 'single' or 'numpyTs'. */
function counted(cases, key) {
  return cases.filter((one) => !one.outsideMeans && one[key]?.ratio);
}

/** The geometric mean, or undefined if no case counts. */
function meanRatio(cases, key) {
  const logs = counted(cases, key).map((one) => Math.log(one[key].ratio));
  return logs.length > 0 ? Math.exp(mean(logs)) : undefined;
}

function digits(value, count) {
  return Number(value.toPrecision(count)).toLocaleString('en', { maximumFractionDigits: 9 });
}

function duration(seconds) {
  const [unit, scale] = seconds < 1e-6 ? ['ns', 1e9] : seconds < 1e-3 ? ['µs', 1e6] : ['ms', 1e3];
  return `${digits(seconds * scale, 3)} ${unit}`;
}

function ratio(value) {
  if (value === undefined) return '';
  return value < 9.95 ? value.toPrecision(2) : digits(value, 2);
}

/** One side's ratio, or why it has none. */
function outcome(side) {
  return side?.obstacle ?? ratio(side?.ratio);
}

function rate(value, unit) {
  return `${digits(value / 1e9, 3)} G${unit}/s`;
}

function share(use) {
  return use ? `${Math.round((100 * use.achieved) / use.limit)}%` : '';
}

function scalingCells({ small, large, growth, limit, holds }) {
  const megabytes = [small, large].map((one) => `${one.megabytes.toFixed(1)} MB`);
  const times = [small, large].map((one) => duration(one.seconds));
  return [...times, growth.toFixed(1), limit.toFixed(1), ...megabytes, holds ? 'yes' : 'no'];
}

module.exports = { counted, duration, meanRatio, outcome, rate, ratio, scalingCells, share };
