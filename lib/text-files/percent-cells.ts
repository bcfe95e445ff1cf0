// Pairs each % conversion with the value that it formats, and checks that the two suit each other.
import { readElement } from '../convert/to-values';
import { describe } from '../core/describe';
import { OverflowError, ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import type { DType } from '../dtype/dtype';
import type { Conversion } from './percent';
import { isCountedTime, itemText, scalarText } from '../print/python-values';
import { type Cell, CellFlag, Hosted, itemAt, type Place, type Prepared } from './rows';

const BASES: Readonly<Record<string, number | undefined>> = { d: 10, o: 8, x: 16, X: 16 };
const REAL_LETTERS = 'deEfFgG';

function mismatch(fn: string, letter: string, what: string): TypeError {
  return new TypeError(`${fn}: the format '%${letter}' cannot write ${what}; '%s' writes anything`);
}

function isWrittenByCore(letter: string, dtype: DType, asItem: boolean): boolean {
  const { kind } = dtype;
  if ('sra'.includes(letter))
    return 'biufc'.includes(kind) || (letter === 's' && (asItem ? 'U' : 'UmM').includes(kind));
  const becomesInt = kind === 'b' || isCountedTime(dtype);
  if (kind === 'i' || kind === 'u' || (becomesInt && asItem)) return true;
  return REAL_LETTERS.includes(letter) && (becomesInt || kind === 'f');
}

function integerOf(fn: string, value: number | bigint | boolean): bigint {
  if (typeof value !== 'number') return BigInt(value);
  if (Number.isFinite(value)) return BigInt(Math.trunc(value));
  if (Number.isNaN(value)) throw new ValueError(`${fn}: cannot write NaN as an integer`);
  throw new OverflowError(`${fn}: cannot write infinity as an integer`);
}

/** A JavaScript value under a conversion other than s, r and a. A whole number counts as an int. */
function prepareValue(fn: string, letter: string, value: unknown): Prepared {
  if (letter === 'c' && typeof value === 'string' && /^.$/su.test(value))
    return [Hosted.Text, value];
  const isReal =
    typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
  if (
    !isReal ||
    !(REAL_LETTERS.includes(letter) || Number(value) % 1 === 0 || typeof value === 'bigint')
  )
    throw mismatch(fn, letter, describe(value));
  if (letter === 'c') {
    if (Number(value) < 0 || Number(value) > 0x10ffff)
      throw new OverflowError(`${fn}: %c takes a number from 0 to 0x10ffff`);
    return [Hosted.Text, String.fromCodePoint(Number(value))];
  }
  const base = BASES[letter];
  if (base !== undefined) {
    const digits = integerOf(fn, value).toString(base);
    return [Hosted.Digits, letter === 'X' ? digits.toUpperCase() : digits];
  }
  if (typeof value === 'bigint' && !Number.isFinite(Number(value)))
    throw new OverflowError(`${fn}: a bigint is too large for the format '%${letter}'`);
  return [Hosted.Float, Number(value)];
}

function escapeBeyondAscii(text: string): string {
  return text.replace(/[\x80-\u{10ffff}]/gu, (character) => {
    const point = character.codePointAt(0) as number;
    const [mark, digits] = point < 0x100 ? ['x', 2] : point < 0x10000 ? ['u', 4] : ['U', 8];
    return `\\${mark}${point.toString(16).padStart(digits, '0')}`;
  });
}

/** With `asItem`, the value is the Python object that NumPy's `item()` gives, and not its scalar. */
export function percentCell(
  fn: string,
  values: NDArray,
  place: Place,
  { before, conversion }: Omit<Cell, 'source'>,
  asItem = false,
): Cell {
  const { letter, flags } = conversion;
  const cell = (source: Cell['source'], changes?: Partial<Conversion>): Cell => ({
    before,
    conversion: { ...conversion, ...changes },
    source,
  });
  if (isWrittenByCore(letter, place.dtype, asItem)) {
    return cell(place, {
      letter: letter === 'a' ? 'r' : letter,
      flags: flags | (asItem ? CellFlag.AsPythonItem : 0),
    });
  }
  if ('sra'.includes(letter)) {
    const write = asItem ? itemText : scalarText;
    const prepare = (row: number, group: number): Prepared => {
      const text = write(fn, itemAt(values, place, row, group), letter !== 's');
      return [Hosted.Text, letter === 'a' ? escapeBeyondAscii(text) : text];
    };
    return cell(prepare, { letter: 's' });
  }
  const { kind } = place.dtype;
  const prepare = (row: number, group: number): Prepared => {
    // As in NumPy, the fault shows only once there is a value to write.
    if (kind !== 'O' && !(kind === 'U' && letter === 'c'))
      throw mismatch(fn, letter, `dtype ${place.dtype.toString()}`);
    return prepareValue(fn, letter, readElement(fn, itemAt(values, place, row, group)));
  };
  return cell(prepare, letter === 'c' ? { letter: 's', precision: -1 } : {});
}
