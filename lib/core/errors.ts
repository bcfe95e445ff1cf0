// Our error classes. Wrong types and unknown options throw JavaScript's own TypeError.

/**
 * An argument has the right type but an unusable value, such as shapes that do not broadcast.
 * @example
 * try { np.zeros(-1); } catch (error) { error instanceof np.ValueError; } // true
 */
export class ValueError extends Error {
  override readonly name: string = 'ValueError';
  readonly code: string = 'ERR_NDCORE_VALUE';
}

/**
 * An index is out of bounds or malformed.
 * @example
 * try { np.zeros(2).get(5); } catch (error) { error instanceof np.IndexError; } // true
 */
export class IndexError extends Error {
  override readonly name: string = 'IndexError';
  readonly code: string = 'ERR_NDCORE_INDEX';
  static override [Symbol.hasInstance](value: unknown): boolean {
    return (
      Function.prototype[Symbol.hasInstance].call(this, value) ||
      (this === IndexError && value instanceof AxisError)
    );
  }
}

/**
 * An axis is out of bounds. As in NumPy, it is both a `ValueError` and an `IndexError`.
 * @example
 * try { np.sum([1, 2], 3); } catch (error) { error instanceof np.AxisError; } // true
 */
export class AxisError extends ValueError {
  override readonly name: string = 'AxisError';
  override readonly code: string = 'ERR_NDCORE_AXIS';
}

/**
 * A JavaScript number or bigint does not fit the integer dtype that it must take.
 * @example
 * try { np.array([300], 'uint8'); } catch (error) { error instanceof np.OverflowError; } // true
 */
export class OverflowError extends Error {
  override readonly name: string = 'OverflowError';
  readonly code: string = 'ERR_NDCORE_OVERFLOW';
}

/**
 * A floating-point exception that `errstate` or `seterr` set to `'raise'`.
 * @example
 * const strict = () => np.errstate({ divide: 'raise' }, () => np.divide([1], 0));
 * try { strict(); } catch (error) { error instanceof np.FloatingPointError; } // true
 */
export class FloatingPointError extends Error {
  override readonly name: string = 'FloatingPointError';
  readonly code: string = 'ERR_NDCORE_FLOATING_POINT';
}

/**
 * Memory for an array could not be allocated.
 * @example
 * try { np.zeros(2 ** 48); } catch (error) { error instanceof np.MemoryError; } // true
 */
export class MemoryError extends Error {
  override readonly name: string = 'MemoryError';
  readonly code: string = 'ERR_NDCORE_MEMORY';
}

/**
 * A matrix is singular, not positive definite or of the wrong shape. As in NumPy, it is a `ValueError`.
 * @example
 * new np.LinAlgError('singular matrix').code; // 'ERR_NDCORE_LINALG'
 */
export class LinAlgError extends ValueError {
  override readonly name: string = 'LinAlgError';
  override readonly code: string = 'ERR_NDCORE_LINALG';
}
