// What the soak sends, and what must come back. Nothing here uses ndcore.
const assert = require('node:assert/strict');
const http = require('node:http');

const BODY_LIMIT = 16 << 20;

function npy(descr, shape, items) {
  const header = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape},), }`;
  const start = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header.padEnd(117)}\n`, 'latin1');
  return Buffer.concat([start, Buffer.from(items.buffer)]);
}

const DTYPES = [
  ['<f8', 'float64', Float64Array],
  ['<f4', 'float32', Float32Array],
  ['<i4', 'int32', Int32Array],
  ['|u1', 'uint8', Uint8Array],
];

function sample(seed, size) {
  const [descr, dtype, Items] = DTYPES[seed % DTYPES.length];
  const items = Items.from({ length: size }, (_, i) => 120 + 100 * Math.sin(seed + i * i));
  const mean = items.reduce((sum, x) => sum + x, 0) / size;
  const std = Math.sqrt(items.reduce((sum, x) => sum + (x - mean) ** 2, 0) / size);
  const [min, max] = [Math.min, Math.max].map((pick) => items.reduce((a, b) => pick(a, b)));
  return { body: npy(descr, size, items), exact: { shape: [size], dtype, min, max }, mean, std };
}

// Sizes on both sides of the slab's limit, and of the one from which the service goes async.
const SMALL = Array.from({ length: 61 }, (_, i) => sample(i, Math.ceil(1.18 ** i)));
const LARGE = Array.from({ length: 7 }, (_, i) => sample(i, 100_000 + 30_011 * i));
const OVERSIZED = Buffer.alloc(BODY_LIMIT + 1);

function open({ port, agent }, options) {
  const target = { host: '127.0.0.1', port, agent, method: 'POST', path: '/statistics' };
  return http.request({ ...target, ...options });
}

function exchange(target, body, options) {
  return new Promise((resolve, reject) => {
    const request = open(target, options).on('error', reject);
    request.on('response', async (response) => {
      const text = Buffer.concat(await response.toArray());
      resolve({ status: response.statusCode, reply: JSON.parse(text) });
    });
    request.end(body);
  });
}

async function answered(target, { body, exact, mean, std }) {
  const { status, reply } = await exchange(target, body);
  const { mean: gotMean, std: gotStd, ...rest } = reply;
  assert.deepEqual([status, rest], [200, exact]);
  assert.ok(Math.abs(gotMean - mean) <= 1e-9, `mean ${gotMean}, not ${mean}`);
  assert.ok(Math.abs(gotStd - std) <= 1e-9, `std ${gotStd}, not ${std}`);
}

const refused = (expected, message, body, options) => async (target) => {
  const { status, reply } = await exchange(target, body, options);
  assert.equal(status, expected);
  assert.match(reply.error, message);
};

/** Sends that share of a large body, and hangs up. */
const aborted = (share) => (target) =>
  new Promise((resolve) => {
    const { body } = LARGE[4];
    const request = open(
      { ...target, agent: false },
      { headers: { 'content-length': body.length } },
    );
    request.on('error', () => {}).on('close', resolve);
    request.write(body.subarray(0, body.length * share), () => request.destroy());
  });

const BAD = [
  refused(400, /truncated/, SMALL[50].body.subarray(0, -3)),
  refused(400, /^load: /, Buffer.from('time,value\n1,2\n')),
  refused(400, /^load: /, Buffer.alloc(0)),
  refused(400, /truncated/, npy('<f8', 1e12, new Float64Array(1))),
  refused(400, /^load: /, npy('|O', 1, new Float64Array(1))),
  refused(422, /real number/, npy('<c16', 1, new Float64Array(2))),
  refused(422, /at least one/, npy('<f8', 0, new Float64Array(0))),
  refused(404, /statistics/, SMALL[0].body, { path: '/' }),
  aborted(0.5),
  aborted(1),
];
const TOO_LARGE = [
  refused(413, /over/, OVERSIZED),
  refused(413, /over/, OVERSIZED, { headers: { 'transfer-encoding': 'chunked' } }),
];

/** Sends the request with this number and checks the reply. Every tenth is malformed or aborted. */
function sendRequest(target, number) {
  if (number % 500 === 0) return TOO_LARGE[(number / 500) % 2](target);
  if (number % 10 === 0) return BAD[(number / 10) % BAD.length](target);
  const samples = number % 25 === 1 ? LARGE : SMALL;
  return answered(target, samples[number % samples.length]);
}

module.exports = { sendRequest };
