// A service that answers a posted .npy file with its statistics.
//   npx tsx examples/server.ts
//   curl --data-binary @readings.npy http://127.0.0.1:8080/statistics
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import * as np from 'ndcore';

const BODY_LIMIT = 16 << 20;
/** Fewer values than this take less time than handing them to another thread. */
const ASYNC_FROM = 100_000;

class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

async function readBody(request: IncomingMessage): Promise<Buffer> {
  const tooLarge = (): Refusal => new Refusal(413, `the body is over ${BODY_LIMIT} bytes`);
  if (Number(request.headers['content-length']) > BODY_LIMIT) throw tooLarge();
  const chunks: Buffer[] = [];
  let length = 0;
  // The connection has to outlive a refusal, to carry it.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    if ((length += chunk.length) > BODY_LIMIT) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks, length);
}

function decode(body: Buffer): np.NDArray {
  try {
    return np.load(body, { format: 'npy' });
  } catch (error) {
    if (error instanceof np.ValueError || error instanceof TypeError)
      throw new Refusal(400, error.message);
    throw error;
  }
}

// One pass over the data, with no array of deviations.
const variance = np.fuse((x, mean) => np.square(x.astype('float64').sub(mean)).mean());

async function summarise(values: np.NDArray, signal: AbortSignal): Promise<unknown[]> {
  if (values.size < ASYNC_FROM) {
    const mean = values.mean({ dtype: 'float64' });
    return [values.min(), values.max(), mean, variance(values, mean)];
  }
  const [min, max, mean] = await Promise.all([
    np.promises.min(values, { signal }),
    np.promises.max(values, { signal }),
    np.promises.mean(values, { dtype: 'float64', signal }),
  ]);
  return [min, max, mean, await np.promises.call(variance, values, mean, { signal })];
}

async function answer(request: IncomingMessage, signal: AbortSignal): Promise<object> {
  if (request.url !== '/statistics') throw new Refusal(404, 'the only path is /statistics');
  if (request.method !== 'POST') throw new Refusal(405, 'POST a .npy file');
  // The next request gets this one's memory.
  using values = decode(await readBody(request));
  if (!'biuf'.includes(values.dtype.kind) || values.size === 0)
    throw new Refusal(422, 'the array must hold at least one real number');
  const [min, max, mean, spread] = (await summarise(values, signal)).map(Number);
  return { shape: values.shape, dtype: values.dtype.name, min, max, mean, std: Math.sqrt(spread) };
}

function send(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}

// Infinities in the data are the client's business. JSON shows them, and NaN, as null.
np.seterr({ all: 'ignore' });

const server = createServer({ requestTimeout: 30_000 }, async (request, response) => {
  const departure = new AbortController();
  response.on('close', () => response.writableEnded || departure.abort());
  try {
    send(response, 200, await answer(request, departure.signal));
  } catch (error) {
    if (request.socket.destroyed) return;
    request.resume();
    if (error instanceof Refusal) return send(response, error.status, { error: error.message });
    console.error(error);
    send(response, 500, { error: 'internal error' });
  }
});

server.listen(Number(process.env.PORT ?? 8080), '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
