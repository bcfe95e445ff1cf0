// The addon's other functions, which take ordinary arguments.
const { addon: binding } = require('../tap');
const fs = require('node:fs');

const FILE_BYTES = 5000;
// No length here is both valid and large, since `reserveFile` would take that much of the disk.
const NUMBERS = [
  '0',
  '1',
  '2',
  '7',
  '100',
  '4096',
  '70000',
  '-1',
  '0.5',
  'NaN',
  'Infinity',
  '1e300',
  '2 ** 63',
];
const OTHERS = [
  ...[
    'undefined',
    'null',
    'true',
    '"add"',
    '"\\0"',
    '1n',
    'Symbol()',
    '{}',
    '[]',
    '() => {}',
    'mapping()',
  ],
  ...[
    'new ArrayBuffer(0)',
    'new ArrayBuffer(64)',
    'new SharedArrayBuffer(64)',
    'new Uint8Array(64)',
  ],
  ...['new Int32Array(1)', 'new Int32Array(new SharedArrayBuffer(0))', 'new Float64Array(8192)'],
  ...['new DataView(new SharedArrayBuffer(64))', 'addon.extensionTable()', 'closed(mapping())'],
  ...['null', 'Uint8Array', 'DataView'].flatMap((View) => [
    `spoiled(${View}, "detach")`,
    `spoiled(${View}, "shrink")`,
  ]),
];
const VALID_ARGUMENTS = {
  connect: ['new Float64Array(new SharedArrayBuffer(65536))', '() => {}', '2', '0'],
  findUfunc: ['"add"'],
  signatureOf: ['addon.findUfunc("matmul")'],
  adviseHugePages: ['new ArrayBuffer(64)'],
  watch: ['{}'],
  lend: ['new ArrayBuffer(64)'],
  reclaim: ['addon.lend(new ArrayBuffer(64))'],
  borrow: ['addon.lend(new ArrayBuffer(64))'],
  beginBackground: ['new Int32Array(new SharedArrayBuffer(4))'],
  reserveFile: ['fd', '0', '100'],
  readFile: ['fd', 'new Uint8Array(64)', '0'],
  mapFile: ['fd', '100', 'true'],
  mapFileInto: ['fd', '100', 'true', '{}', 'new DataView(new SharedArrayBuffer(1 << 18))'],
  flushMapping: ['mapping()'],
  isMappingIntact: ['mapping()'],
  closeMapping: ['mapping()', 'false'],
};

function addon() {
  const fd = fs.openSync('../mapped', 'w+');
  fs.ftruncateSync(fd, FILE_BYTES);
  const functions = Object.getOwnPropertyNames(binding).filter(
    (name) => typeof binding[name] === 'function',
  );
  const mapping = () => binding.mapFile(fd, FILE_BYTES, false);
  const closed = (buffer) => (binding.closeMapping(buffer, false), buffer);
  /** Reads every byte of a buffer that comes back. */
  function touched(call) {
    try {
      const result = call();
      return result instanceof ArrayBuffer ? Buffer.from(result).includes(1) : undefined;
    } finally {
      binding.endBackground();
    }
  }
  return {
    names: { addon: binding, closed, fd, mapping, touched },
    allows: ({ name, message }) => name === 'TypeError' && message.startsWith('expected '),
    generate(random, index) {
      const { pick, below, oneIn } = random;
      const name = functions[index % functions.length];
      const args = [...(VALID_ARGUMENTS[name] ?? ['1'])];
      for (let count = below(3); count > 0; count--) {
        const at = below(args.length + 1);
        // Any other number in the place of a descriptor could be one of Node's own.
        const isDescriptor = at === 0 && /File/.test(name);
        args[at] = oneIn(2)
          ? pick(OTHERS)
          : pick(isDescriptor ? ['-1', 'NaN', '2 ** 32'] : NUMBERS);
      }
      return { subject: name, source: `touched(() => addon.${name}(${args.join(', ')}))` };
    },
  };
}

module.exports = { addon };
