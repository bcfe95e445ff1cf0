// Hands this thread's calls to its runners, in order. Runners start on demand and end when idle.
import { join } from 'node:path';
import type { Worker } from 'node:worker_threads';
import { addon } from '../core/native';
import type { Order, Reply } from './messages';
import { SERVE } from './serve-key';

const MAX_RUNNERS = 4;
const IDLE_MILLISECONDS = 10_000;

interface Call {
  readonly fn: string;
  readonly makeOrder: () => Order;
  readonly resolve: (reply: Reply) => void;
  readonly reject: (reason: unknown) => void;
}

const waiting = new Set<Call>();
const runners = new Set<Runner>();

function takeWaiting(): Call | undefined {
  const [call] = waiting;
  waiting.delete(call);
  return call;
}

function runnerFailure({ fn }: Call, cause: unknown): Error {
  return new Error(`${fn}: the thread that runs async calls could not start, or died`, { cause });
}

function startWorker(abortFlag: Int32Array): Worker {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most programs never need it
  const threads = require('node:worker_threads') as typeof import('node:worker_threads');
  const script = `
    const { parentPort, workerData: { library, abortFlag } } = require('node:worker_threads');
    require(library).promises[Symbol.for('${SERVE}')](parentPort, abortFlag);`;
  const workerData = { library: join(__dirname, 'index.js'), abortFlag };
  return new threads.Worker(script, { eval: true, execArgv: [], name: 'ndcore', workerData });
}

class Runner {
  isStarting = true;
  call: Call | undefined = undefined;
  private readonly abortFlag = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker = startWorker(this.abortFlag);
  private idleTimer: NodeJS.Timeout | undefined = undefined;

  constructor() {
    let cause: unknown;
    this.worker.on('message', (reply: Reply) => this.finish(reply));
    this.worker.on('error', (error) => (cause = error));
    // Only at its exit has a runner let go of the operands.
    this.worker.on('exit', () => this.mourn(cause));
    runners.add(this);
  }

  get isIdle(): boolean {
    return !this.isStarting && this.call === undefined;
  }

  run(call: Call): void {
    Atomics.store(this.abortFlag, 0, 0);
    try {
      this.worker.postMessage(call.makeOrder());
    } catch (error) {
      return call.reject(error);
    }
    this.call = call;
    this.worker.ref();
    clearTimeout(this.idleTimer);
  }

  abort(): void {
    Atomics.store(this.abortFlag, 0, 1);
  }

  private finish(reply: Reply): void {
    this.call?.resolve(reply);
    this.call = undefined;
    this.isStarting = false;
    dispatch();
    if (!this.isIdle) return;
    this.worker.unref();
    this.idleTimer = setTimeout(() => {
      this.retire();
      void this.worker.terminate();
    }, IDLE_MILLISECONDS).unref();
  }

  private retire(): void {
    clearTimeout(this.idleTimer);
    runners.delete(this);
  }

  // A failure to start costs a waiting call, so that it cannot repeat for ever.
  private mourn(cause: unknown): void {
    this.retire();
    const call = this.isStarting ? takeWaiting() : this.call;
    call?.reject(runnerFailure(call, cause));
    dispatch();
  }
}

function dispatch(): void {
  let starting = 0;
  for (const runner of runners) {
    while (runner.isIdle && waiting.size > 0) runner.run(takeWaiting() as Call);
    if (runner.isStarting) starting++;
  }
  while (waiting.size > starting && runners.size < Math.min(addon.threads(), MAX_RUNNERS)) {
    try {
      new Runner();
      starting++;
    } catch (cause) {
      if (runners.size > 0) return;
      const call = takeWaiting() as Call;
      call.reject(runnerFailure(call, cause));
    }
  }
}

/** One listener serves all the calls of a signal: Node warns of a leak from the eleventh. */
const callsOfSignal = new WeakMap<AbortSignal, Set<Call>>();

function onAbort(this: AbortSignal): void {
  for (const call of callsOfSignal.get(this) ?? []) {
    if (waiting.delete(call)) call.reject(this.reason);
    for (const runner of runners) if (runner.call === call) runner.abort();
  }
}

/** Returns a function that stops the watch. */
function watch(signal: AbortSignal, call: Call): () => void {
  const calls = callsOfSignal.get(signal) ?? new Set();
  callsOfSignal.set(signal, calls.add(call));
  signal.addEventListener('abort', onAbort);
  return () => {
    calls.delete(call);
    if (calls.size === 0) signal.removeEventListener('abort', onAbort);
  };
}

/** Settles only when no runner is using the operands, even if the call is aborted. */
export async function schedule(
  fn: string,
  makeOrder: () => Order,
  signal: AbortSignal | undefined,
): Promise<Reply> {
  let unwatch: (() => void) | undefined;
  try {
    return await new Promise((resolve, reject) => {
      const call = { fn, makeOrder, resolve, reject };
      if (signal) unwatch = watch(signal, call);
      waiting.add(call);
      dispatch();
    });
  } finally {
    unwatch?.();
  }
}
