import type { Casting } from '../core/arguments';
import type { DType } from '../dtype/dtype';
import { castAllowed } from '../dtype/promotion';

export function checkCast(fn: string, from: DType, to: DType, casting: Casting): void {
  if (from === to || castAllowed(from, to, casting)) return;
  throw new TypeError(
    `${fn}: cannot cast ${from.toString()} to ${to.toString()} under the casting rule '${casting}'`,
  );
}
