// How long and how often a loop is timed.
const ROUNDS = 7;
// Long enough to include the garbage collections that a case causes.
const SECONDS_PER_ROUND = 0.04;

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function mean(values) {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** Seconds per call. */
function timeLoop(loop, calls) {
  const start = process.hrtime.bigint();
  loop(calls);
  return Number(process.hrtime.bigint() - start) / 1e9 / calls;
}

// Doubles as the warm-up.
async function callsPerRound(time) {
  for (let calls = 1; ; calls *= 4) {
    const seconds = await time(calls);
    if (seconds * calls > SECONDS_PER_ROUND / 2) return Math.ceil(SECONDS_PER_ROUND / seconds);
  }
}

module.exports = { ROUNDS, callsPerRound, mean, median, timeLoop };
