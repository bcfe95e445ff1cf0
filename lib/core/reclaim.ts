// Takes the buffers of collected arrays back into the pool, so that a new result lands in memory that
// is mapped and often still cached. docs/architecture.md gives the reasoning.
import { giveBuffer, POOL_BUFFERS, POOL_BYTES, takeBuffer } from './buffer-pool';
import type { Claim, Memory } from './memory';
import { addon, type Handle } from './native';
import { collectYoung } from './young-collection';

const LEAST_BYTES = 64 << 10;
const MOST_BYTES = POOL_BYTES / 2;
/** The pool's size, unless that is less than two buffers. */
const SPARE_BYTES = 96 << 20;

// Between collections. Every byte of the interval is first paid for in page faults, but an array that
// outlives two intervals waits for a full collection. The most is V8's own interval for new buffers.
const INTERVAL = { buffers: 12, leastBytes: 8 << 20, mostBytes: 30 << 20 };

// A pooled buffer is old, and so waits for a full collection if JavaScript takes it over. A program
// that does that often is better off with young buffers, and gets a pause.
const TOLERATED_LOSS = 1 / 8;
const TRIAL_BYTES = 128 << 20;
const LONGEST_PAUSE = 2 ** 33;
/** Arrays from this size cause full collections in any case. */
const HUGE_BYTES = 16 << 20;

interface Watched extends Claim {
  readonly ticket: number;
  readonly bytes: number;
}

interface Ledger {
  /** The oldest comes first. */
  claims: Watched[];
  bytes: number;
  /** Of the claims made since the last collection. */
  youngBytes: number;
  /** The ticket of an object that nothing refers to, and so goes at the next collection. */
  canary: number;
}

// Held weakly, as the pool is.
let held: WeakRef<Ledger> | undefined;
const trial = { regained: 0, lost: 0 };
const pause = { left: process.env.NDCORE_RECLAIM === '0' ? Infinity : 0, next: 2 * TRIAL_BYTES };

function openLedger(): Ledger {
  const ledger = { claims: [], bytes: 0, youngBytes: 0, canary: addon.watch({}) };
  held = new WeakRef(ledger);
  return ledger;
}

/** Claims the buffer for when the memory has been collected, if only the core has seen it. */
export function claim(memory: Memory): void {
  const bytes = memory.byteLength;
  if (bytes < LEAST_BYTES || bytes > MOST_BYTES || pause.left === Infinity) return;
  if (memory.claim || memory.wasReached || !memory.isPrivate || memory.mapping) return;
  if (bytes < HUGE_BYTES && (pause.left -= bytes) > 0) return;
  const ledger = held?.deref() ?? openLedger();
  const buffer = memory.handle as ArrayBuffer;
  const watched = { buffer, isReturned: false, ticket: addon.watch(memory), bytes };
  ledger.claims.push((memory.claim = watched));
  ledger.bytes += bytes;
  ledger.youngBytes += bytes;
  while (ledger.bytes > POOL_BYTES || ledger.claims.length > POOL_BUFFERS) {
    const oldest = ledger.claims.shift() as Watched;
    oldest.buffer = undefined;
    ledger.bytes -= oldest.bytes;
  }
}

function judgeTrial(): void {
  const total = trial.regained + trial.lost;
  if (total < TRIAL_BYTES) return;
  const failed = trial.lost > TOLERATED_LOSS * total;
  pause.left = failed ? pause.next : 0;
  pause.next = failed ? Math.min(2 * pause.next, LONGEST_PAUSE) : 2 * TRIAL_BYTES;
  trial.regained = trial.lost = 0;
}

/** True if the array may still be in use. */
function settle(watched: Watched, ledger: Ledger, inUse: readonly Handle[] | undefined): boolean {
  const { buffer, bytes, ticket, isReturned } = watched;
  if (buffer && (!addon.isCollected(ticket) || inUse?.includes(buffer))) return true;
  if (buffer) giveBuffer(buffer, Math.max(SPARE_BYTES, 2 * bytes));
  if (bytes < HUGE_BYTES) trial[buffer || isReturned ? 'regained' : 'lost'] += bytes;
  ledger.bytes -= bytes;
  return false;
}

function collectIfDue({ youngBytes }: Ledger, bytes: number): boolean {
  const interval = Math.min(INTERVAL.buffers * bytes, INTERVAL.mostBytes);
  if (youngBytes < Math.max(interval, INTERVAL.leastBytes, bytes)) return false;
  if (collectYoung()) return true;
  [pause.left, held] = [Infinity, undefined];
  return false;
}

/**
 * A buffer for a request that the pool could not serve. The core's present call may have
 * outlived the arrays of the buffers that it has `inUse`.
 */
export function reclaim(
  bytes: number,
  inUse: readonly Handle[] | undefined,
): ArrayBuffer | undefined {
  const ledger = bytes >= LEAST_BYTES ? held?.deref() : undefined;
  if (!ledger || !(addon.isCollected(ledger.canary) || collectIfDue(ledger, bytes)))
    return undefined;
  ledger.claims = ledger.claims.filter((watched) => settle(watched, ledger, inUse));
  ledger.youngBytes = 0;
  ledger.canary = addon.watch({});
  judgeTrial();
  return takeBuffer(bytes);
}
