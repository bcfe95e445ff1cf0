// Evaluates ufuncs for measure.py. A request is 128 bytes of JSON, then the bytes of each input.
const fs = require('node:fs');
const np = require('ndcore');

function read(length) {
  const bytes = Buffer.from(new ArrayBuffer(length));
  for (let done = 0, count; done < length; done += count) {
    count = fs.readSync(0, bytes, done, length - done);
    if (count === 0) process.exit();
  }
  return bytes;
}

const [level, { simd }] = [process.argv[2], np.runtime()];
if (simd !== level) throw new Error(`asked for ${level}, but ran at ${simd}`);
np.seterr({ all: 'ignore' });
for (;;) {
  const [name, dtype, nin, length] = JSON.parse(read(128));
  const inputs = Array.from({ length: nin }, () => np.frombuffer(read(length), { dtype }));
  fs.writeFileSync(1, np[name](...inputs).tobytes());
}
