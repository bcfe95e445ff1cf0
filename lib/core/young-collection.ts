// Asks V8 for a collection of the young generation, which takes a fraction of a millisecond.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

type Collector = (options: { type: 'minor' }) => void;

let collector: Collector | null | undefined;

// V8 offers the function only to contexts that are made while a flag is set. The flag is set for one
// context of our own, so the program sees neither it nor a global.
function findCollector(): Collector | null {
  // Other runtimes imitate node:v8, but not what these calls mean.
  if (['bun', 'deno', 'electron'].some((runtime) => runtime in process.versions)) return null;
  const look = (): Collector | null => runInNewContext('globalThis.gc ?? null') as Collector | null;
  const exposed = look();
  if (exposed) return exposed;
  try {
    setFlagsFromString('--expose-gc');
  } catch {
    return null;
  }
  const found = look();
  setFlagsFromString('--no-expose-gc');
  return found;
}

/** False if this runtime cannot. */
export function collectYoung(): boolean {
  if (collector === undefined) collector = findCollector();
  collector?.({ type: 'minor' });
  return collector !== null;
}
