// Cases whose call is `random`: a seed, and steps to take in order. suites/random_streams.py draws them.
const np = require('ndcore');

const ERRORS = ['TypeError', 'ValueError', 'AxisError', 'OverflowError'];

function take(rng, [name, ...args]) {
  if (name === 'repeat') return Array.from({ length: args[0] }, () => take(rng, args[1]));
  if (name === 'spawn') return rng.spawn(...args).map((child) => child.spawn(2)[1].random());
  const result = rng[name](...args);
  return name === 'shuffle' ? args[0] : result;
}

/** Each step's result or the name of its error, and then the state. */
function invokeRandom([seed, steps]) {
  const rng = np.random.defaultRng(seed);
  const results = steps.map((step) => {
    try {
      return take(rng, step);
    } catch (error) {
      if (!ERRORS.includes(error.name) || !error.message.startsWith(step[0])) throw error;
      return error.name;
    }
  });
  return [results, rng.state];
}

module.exports = { invokeRandom };
