// Damage to text and to bytes, which are held as text with a character for each.

const EDGE_NUMBERS = [
  ...['0', '-1', '00', '1', '33', '255', '256', '65536', '2147483647', '2147483648', '4294967296'],
  ...['9007199254740993', '9223372036854775807', '-9223372036854775808', '18446744073709551616'],
  '9'.repeat(400),
];
const ODD_CHARACTERS = [...'\0\t\n\r "\'\\,.:-+()[]{}#%e', '\x7f', '\x80', '\xa0', '\xc3', '\xff'];
const WIDE_CHARACTERS = ['\u03bc', '\u0663', '\u2028', '\ufeff', '\ud800', '\u{1f600}'];
const EDGE_FIELDS = [
  '\0\0\0\0',
  '\xff\xff',
  '\xff\xff\xff\xff',
  '\xff\xff\xff\x7f',
  '\xff'.repeat(8),
];

function mutateOnce(random, text, characters) {
  const { below, pick, either } = random;
  const at = below(text.length + 1);
  const span = text.slice(at, at + 1 + below(pick([2, 8, 40])));
  const put = (piece, over = 0) => text.slice(0, at) + piece + text.slice(at + over);
  return either(
    () => put(pick(characters)),
    () => put(pick(characters), 1),
    () => put('', span.length),
    () => put(span),
    () => put(span.repeat(pick([2, 40, 40, 3000]))),
    () => put(text.substr(below(text.length + 1), span.length), span.length),
    () => text.slice(0, at),
    () => text.slice(0, at) + text.slice(at).replace(/\d+/, pick(EDGE_NUMBERS)),
    () => put(String.fromCharCode(text.charCodeAt(at) ^ (1 << below(8))), 1),
  );
}

/** Leaves half of all inputs whole. */
function mutator(characters) {
  return (random, text) => {
    for (let count = random.pick([0, 0, 0, 1, 1, 3]); count > 0; count--)
      text = mutateOnce(random, text, characters);
    return text;
  };
}

/** Overwrites a binary field, and moves nothing. */
function overwrite(random, text) {
  const at = random.below(text.length || 1);
  const field = random.oneIn(2) ? random.pick(EDGE_FIELDS) : String.fromCharCode(random.below(256));
  return text.slice(0, at) + field + text.slice(at + field.length);
}

module.exports = {
  EDGE_NUMBERS,
  mutateBytes: mutator(ODD_CHARACTERS),
  mutateText: mutator([...ODD_CHARACTERS, ...WIDE_CHARACTERS]),
  overwrite,
};
