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

const WARM_UP_SECONDS = 0.2;

// Doubles as the warm-up. The first calls pay for page faults and compilation, so they alone would
// give rounds too short ever to get past that.
async function callsPerRound(time) {
  let calls = 1;
  for (let spent = 0; spent < WARM_UP_SECONDS;) {
    const seconds = await time(calls);
    spent += seconds * calls;
    calls = Math.min(4 * calls, Math.ceil(SECONDS_PER_ROUND / seconds));
  }
  return calls;
}

module.exports = { ROUNDS, callsPerRound, mean, median, timeLoop };
