// The switches of faults.cc, which has the same lists.
const { faults } = require('../support/addon').addon;

const RESOURCES = ['working memory', 'result', 'thread'];
const SABOTAGE = [
  'none',
  'read past end',
  'write past end',
  'write before start',
  'overflow',
  'leak',
];
const ALL_LATER = 2 ** 31 - 1;

/** Awaits `action` while the requests numbered `first` to `last` for a resource are refused. */
async function whileRefusing(resource, first, last, action) {
  const index = RESOURCES.indexOf(resource);
  const outcome = {};
  faults.refuse(index, first, last);
  try {
    outcome.value = await action();
  } catch (error) {
    outcome.error = error;
  }
  return { ...outcome, refusals: faults.refuse(index, 0, 0) };
}

module.exports = {
  ALL_LATER,
  whileRefusing,
  liveBlocks: faults.liveBlocks,
  /** Where in the addon the callers of refused working memory were, at any depth. */
  refusedCallers: faults.callers,
  /** Spoils the next assignment of one vector to another. */
  sabotage: (kind) => faults.sabotage(SABOTAGE.indexOf(kind)),
};
