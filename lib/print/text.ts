// Whole arrays as text.
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readOptions } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import { asarray } from '../creation/array';
import type { DType } from '../dtype/dtype';
import { readPrinted, styleOf } from './elements';
import { layOut, selectedShifts } from './layout';
import { optionsWith, type PrintOptions, type PrintSettings, readText } from './options';

/** Overrides of the print options `linewidth`, `precision` and `suppress` for one call. */
export interface ArrayTextOptions {
  readonly maxLineWidth?: number | null;
  readonly precision?: number | null;
  readonly suppressSmall?: boolean | null;
}

export interface Array2stringOptions
  extends ArrayTextOptions, Pick<PrintSettings, 'threshold' | 'edgeitems' | 'sign' | 'floatmode'> {
  /** What stands between elements; a space by default. */
  readonly separator?: string;
  /** Text that the caller will put before the result. Later lines are indented by its length. */
  readonly prefix?: string;
  /** Text that the caller will put after the result. Lines wrap earlier by its length. */
  readonly suffix?: string;
}

const TEXT_KEYS = ['maxLineWidth', 'precision', 'suppressSmall'] as const;
const ARRAY2STRING_KEYS = [
  ...TEXT_KEYS,
  'separator',
  'prefix',
  'suffix',
  'threshold',
  'edgeitems',
  'sign',
  'floatmode',
] as const;
const CALL_NAMES = { linewidth: 'maxLineWidth', suppress: 'suppressSmall' };
const IMPLIED_DTYPES: readonly string[] = ['bool', 'int64', 'float64', 'complex128'];

function bracketed(
  fn: string,
  a: NDArray,
  options: PrintOptions,
  separator = ' ',
  prefix = '',
  suffix = '',
): string {
  if (a.size === 0) return '[]';
  const { dims, steps, dtype } = a;
  const edge = a.size > options.threshold ? options.edgeitems : Infinity;
  // With no edge items NumPy fits the format to every element.
  const shown = { dims, steps, edge };
  const studied = edge === 0 ? { ...shown, edge: Infinity } : shown;
  const style = styleOf(dtype);
  const values = selectedShifts(fn, studied).map((shift) => readPrinted(fn, a, shift, style));
  if (a.ndim === 0 && dtype.kind === 'b') return style.scalar(values[0], dtype);
  const format = style.formatter(values, dtype, options);
  if (a.ndim === 0) return format(values[0]);
  const page = { width: options.linewidth - suffix.length, indent: prefix.length, separator };
  return layOut(fn, shown, page, (shift) => format(readPrinted(fn, a, shift, style)));
}

/** @internal NumPy's `str`. */
export function strOf(fn: string, a: NDArray, options: PrintOptions): string {
  const style = styleOf(a.dtype);
  return a.ndim === 0
    ? style.scalar(readPrinted(fn, a, 0, style), a.dtype)
    : bracketed(fn, a, options);
}

function dtypeText(dtype: DType): string {
  const text = dtype.toString();
  return styleOf(dtype).dtypeText?.(dtype) ?? (/^\w+$/.test(text) ? text : `'${text}'`);
}

/** @internal NumPy's `repr`: the elements, then whatever they leave open of the shape and dtype. */
export function reprOf(fn: string, a: NDArray, options: PrintOptions): string {
  const { dims, dtype, size } = a;
  const prefix = 'array(';
  const body = prefix + bracketed(fn, a, options, ', ', prefix, ')');
  const facts: string[] = [];
  if (size === 0 ? dims.length > 1 : size > options.threshold)
    facts.push(`shape=(${dims.join(', ')}${dims.length === 1 ? ',' : ''})`);
  if (size === 0 || !dtype.isnative || !IMPLIED_DTYPES.includes(dtype.name))
    facts.push(`dtype=${dtypeText(dtype)}`);
  if (facts.length === 0) return `${body})`;
  const tail = `${facts.join(', ')})`;
  const lastLine = body.slice(body.lastIndexOf('\n') + 1);
  const fits = [...`${lastLine}, ${tail}`].length <= options.linewidth;
  return `${body},${fits ? ' ' : `\n${' '.repeat(prefix.length)}`}${tail}`;
}

function readTextOptions(fn: string, count: number, options: unknown): PrintOptions {
  checkArgumentCount(fn, count, 2);
  return optionsWith(fn, readOptions(fn, options, TEXT_KEYS), CALL_NAMES);
}

/**
 * The elements in brackets, with control over the format.
 * @example
 * np.array2string([0.5, 1 / 3], { precision: 2, separator: ', ' }); // '[0.5 , 0.33]'
 */
export function array2string(a: ArrayInput, options?: Array2stringOptions | number): string {
  const fn = 'array2string';
  checkArgumentCount(fn, arguments.length, 2);
  const given = readOptions(fn, options, ARRAY2STRING_KEYS);
  const { separator = ' ', prefix = '', suffix = '' } = given;
  return bracketed(
    fn,
    asarray(a),
    optionsWith(fn, given, CALL_NAMES),
    readText(fn, 'separator', separator),
    readText(fn, 'prefix', prefix),
    readText(fn, 'suffix', suffix),
  );
}

/**
 * The text that `console.log` shows for an array.
 * @example
 * np.arrayRepr(np.array([1, 2], 'int8')); // 'array([1, 2], dtype=int8)'
 */
export function arrayRepr(a: ArrayInput, options?: ArrayTextOptions | number): string {
  return reprOf('arrayRepr', asarray(a), readTextOptions('arrayRepr', arguments.length, options));
}

/**
 * The text that `String` gives for an array.
 * @example
 * np.arrayStr([1, 2.5]); // '[1.  2.5]'
 */
export function arrayStr(a: ArrayInput, options?: ArrayTextOptions | number): string {
  return strOf('arrayStr', asarray(a), readTextOptions('arrayStr', arguments.length, options));
}
