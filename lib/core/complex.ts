import { checkArgumentCount, readNumber } from './arguments';

/**
 * An immutable complex number: an element of a complex array, going in or coming out.
 * @example
 * np.array([np.complex(1, 2)]).item(0).im; // 2
 */
export class Complex {
  /** The real part. */
  readonly re: number;
  /** The imaginary part. */
  readonly im: number;
  // Keeps any other object with `re` and `im` from passing as one in TypeScript.
  declare private readonly nominal: never;

  constructor(re: number, im = 0) {
    checkArgumentCount('complex', arguments.length, 2);
    this.re = readNumber('complex', 're', re);
    this.im = readNumber('complex', 'im', im);
    Object.freeze(this);
  }

  /**
   * The number in Python's notation.
   * @example
   * String(np.complex(1, -2)); // '(1-2j)'
   */
  toString(): string {
    const negative = this.im < 0 || Object.is(this.im, -0);
    return `(${this.re}${negative ? '-' : '+'}${Math.abs(this.im)}j)`;
  }
}

/**
 * Makes a complex number, which counts as `complex128`.
 * @example
 * np.complex(3, -4).re; // 3
 */
export function complex(re: number, im = 0): Complex {
  checkArgumentCount('complex', arguments.length, 2);
  return new Complex(re, im);
}
