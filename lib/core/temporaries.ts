import { NDArray } from './ndarray';
import { closeRegion, leaveRegion, openRegion, type Region } from './storage';

/** Runs a composition of the library's own, and recycles all that it makes but its result. */
export function withTemporaries<Result>(compute: () => Result): Result {
  const region = openRegion();
  try {
    const result = compute();
    if (result instanceof NDArray && result.storage.region === region)
      result.storage.moveTo(region.parent as Region);
    return result;
  } finally {
    leaveRegion(region);
    closeRegion(region);
  }
}
