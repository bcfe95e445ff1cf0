// Keeps a child's cases to its own folder, and to a small share of the machine.
const fs = require('node:fs');
const path = require('node:path');
const { fileURLToPath } = require('node:url');

const MOST_BUFFER_BYTES = 32 << 20;
const HEAP_MEGABYTES = 768;
const DATA_KILOBYTES = 2 << 20;
const FILE_BLOCKS = 1 << 17;

/** The command that runs Node with these arguments, within what limits the system can set. */
function limitedCommand(args) {
  const node = [process.execPath, ...process.execArgv, `--max-old-space-size=${HEAP_MEGABYTES}`];
  if (process.platform === 'win32') return [...node, ...args];
  // AddressSanitizer reserves terabytes, and so has to keep to a limit of its own.
  const isSanitized = /asan/.test(process.env.LD_PRELOAD ?? '');
  const memory = isSanitized
    ? `export ASAN_OPTIONS="$ASAN_OPTIONS:allocator_may_return_null=1:max_allocation_size_mb=1024"`
    : `ulimit -d ${DATA_KILOBYTES} 2>/dev/null`;
  const limits = `ulimit -c 0; ulimit -f ${FILE_BLOCKS}; ${memory}`;
  return ['/bin/sh', '-c', `${limits}; exec "$@"`, 'sh', ...node, ...args];
}

/** Makes large buffers fail as they do on a full machine, on every system alike. */
function limitBuffers() {
  const check = ([bytes]) => {
    if (bytes > MOST_BUFFER_BYTES) throw new RangeError('Array buffer allocation failed');
  };
  const limited = (allocate) =>
    new Proxy(allocate, {
      apply: (f, self, args) => check(args) ?? Reflect.apply(f, self, args),
      construct: (Class, args) => check(args) ?? new Class(...args),
    });
  Buffer.allocUnsafeSlow = limited(Buffer.allocUnsafeSlow);
  globalThis.ArrayBuffer = limited(ArrayBuffer);
  globalThis.SharedArrayBuffer = limited(SharedArrayBuffer);
}

/** The value, unless it could name a file outside the working directory. */
function inside(value) {
  const isFileUrl = value instanceof URL && value.protocol === 'file:';
  if (typeof value !== 'string' && !isFileUrl) return value;
  const way = path.relative('.', isFileUrl ? fileURLToPath(value) : value);
  return path.isAbsolute(way) || way.split(path.sep)[0] === '..' ? 'elsewhere' : value;
}

/** Writes a file, whose bytes are the character codes of `contents`, and returns its name. */
function file(name, contents) {
  fs.writeFileSync(inside(name), contents, 'latin1');
  return inside(name);
}

function emptyFolder() {
  for (const name of fs.readdirSync('.')) {
    try {
      fs.rmSync(name, { recursive: true });
    } catch {
      // Windows keeps a file that is still mapped. It goes with the folder.
    }
  }
}

module.exports = { emptyFolder, file, inside, limitBuffers, limitedCommand };
