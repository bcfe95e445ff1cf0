/** Expects `action` to throw an error of exactly this name whose message matches. */
function expectError(action, name, message) {
  let thrown;
  try {
    action();
  } catch (error) {
    thrown = error;
  }
  expect({ name: thrown?.name, message: thrown?.message }).toEqual({
    name,
    message: expect.stringMatching(message),
  });
}

function detach(buffer) {
  const { port1 } = new MessageChannel();
  port1.postMessage(buffer, [buffer]);
  port1.close();
}

/** A list of holes that is too long to go through. */
const endlessList = () => new Array(2 ** 32 - 1);

module.exports = { detach, endlessList, expectError };
