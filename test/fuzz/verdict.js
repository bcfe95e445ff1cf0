// Which errors may come out of a case.
const path = require('node:path');

/** The name in stack traces of the code of a case. */
const CASE_FILE = 'fuzz-case.js';

/** A result that is wrong, though nothing was thrown. */
class Violation extends Error {}

// Our messages start with a function's name, and the engine's never do.
function isTyped({ name, code, syscall, message }, givenNames = []) {
  if (name === 'AbortError') return true;
  const isOurs = name === 'TypeError' || syscall || String(code).startsWith('ERR_NDCORE_');
  const isNamed =
    /^[^\s:]+( \(.+?\))?: /.test(message) ||
    givenNames.some((given) => message.startsWith(`${given}: `));
  return isOurs && isNamed && !/malformed request/.test(message);
}

/** The stack's frames, without those of the engine and of Node. */
function framesOf(error) {
  const lines = String(error.stack).split('\n');
  return lines.filter((line) => /^ {4}at .*\.[jt]s:\d+/.test(line) && !/\bnode:/.test(line));
}

const isOfCase = (frame) =>
  frame.includes(CASE_FILE) || frame.includes(path.join(__dirname, 'props.js'));

/** The finding that a thrown value amounts to, if any. `allows` passes a target's own errors. */
function findingOf(error, allows = () => false) {
  if (!(error instanceof Error)) {
    return { kind: 'untyped error', detail: `a thrown ${typeof error}`, key: 'not an error' };
  }
  if (error instanceof Violation)
    return { kind: 'wrong result', detail: error.message, key: error.message };
  if (isTyped(error) || allows(error)) return undefined;
  const frames = framesOf(error);
  // A callback of the case has failed by itself, and the library rightly let that through.
  if (frames.length > 0 && isOfCase(frames[0])) return undefined;
  const places = frames.slice(0, 3).map((frame) => frame.trim().replace(/^at |[^ (]*[/\\]/g, ''));
  return {
    kind: 'untyped error',
    detail: `${error.name}: ${error.message.slice(0, 200)}, at ${places.join(' < ')}`,
    key: `${error.name} ${places[0]}`,
  };
}

module.exports = { CASE_FILE, findingOf, isTyped, Violation };
