const { createHash } = require('node:crypto');

/** A stream of choices that depends on `keys` alone, so that any one case can be made again. */
function randomFor(...keys) {
  const digest = createHash('sha256').update(keys.join(' ')).digest();
  let [a, b, c, counter] = [0, 4, 8, 12].map((at) => digest.readInt32LE(at));
  // The small fast chaotic generator, sfc32.
  function next() {
    const sum = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    [a, b, c] = [b ^ (b >>> 9), (c + (c << 3)) | 0, (((c << 21) | (c >>> 11)) + sum) | 0];
    return sum >>> 0;
  }
  const below = (n) => next() % n;
  const pick = (list) => list[below(list.length)];
  return {
    below,
    pick,
    oneIn: (n) => below(n) === 0,
    /** Calls one of the functions. */
    either: (...makers) => pick(makers)(),
    /** From `least` to `most` results of `make`. */
    some: (least, most, make) =>
      Array.from({ length: least + below(most - least + 1) }, (_, i) => make(i)),
    /** `text`, one time in `n`. */
    maybe: (text, n = 2) => (below(n) === 0 ? text : ''),
  };
}

module.exports = { randomFor };
