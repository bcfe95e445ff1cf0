// The C core's tests build without Node, so their makefiles cannot ask native/flags.js.
const fs = require('node:fs');
const path = require('node:path');
const { FLAGS } = require('../../native/flags');

function flagsIn(file, variable) {
  const text = fs.readFileSync(path.join(__dirname, '../native', file), 'utf8');
  const [, value] = new RegExp(`^${variable} := (.*)`, 'm').exec(text.replaceAll('\\\n', ''));
  return value.split(/\s+/).flatMap((word) => (word === '$(FLAGS_avx2)' ? FLAGS.avx2 : word));
}

test.each(['avx2', 'avx512'])(
  'native tests have the instruction sets of the addon: %s',
  (level) => {
    expect(flagsIn('Makefile', `FLAGS_${level}`)).toEqual(FLAGS[level]);
  },
);

test('native tests have the floating-point and warning flags of the addon', () => {
  const setByVariant = ['-O2', '-ftree-vectorize', '-fvisibility=hidden'];
  expect([...flagsIn('Makefile', 'FLAGS'), ...setByVariant]).toEqual(
    expect.arrayContaining(FLAGS.common),
  );
});

test('the sanitized addon has the definitions of the addon', () => {
  const defined = flagsIn('addon.mk', 'ADDON_FLAGS').filter((flag) => flag.startsWith('-D'));
  expect(defined).toEqual(FLAGS.defines.map((name) => `-D${name}`));
});
