// Arrays as JSON text, a piece at a time.
import * as np from '../index';
import { advance } from './channel';
import { type Data, fieldsOf, part, sizeOf, textsOf, viewed } from './data';
import { printable } from './text';

const BLOCK_BYTES = 1 << 17;
const NOT_FINITE: Record<string, string> = {
  nan: 'null',
  inf: '"Infinity"',
  '-inf': '"-Infinity"',
};

/** Text that is JSON already. */
export class RawJson {
  constructor(readonly text: string) {}
}

function quoted(text: string): string {
  return printable(JSON.stringify(text));
}

/** A whole float keeps its point, so that it reads back as a float. */
function doubleText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'null' : `"${value}"`;
  if (Object.is(value, -0)) return '-0.0';
  return Number.isInteger(value) && Math.abs(value) < 1e21 ? `${value}.0` : String(value);
}

function scalarTexts(a: np.NDArray): string[] {
  const { kind, name } = a.dtype;
  if (name === 'float64') return (a.ravel().toArray() as number[]).map(doubleText);
  if (kind === 'c') {
    const imaginary = scalarTexts(a.imag);
    return scalarTexts(a.real).map((re, i) => `{"re": ${re}, "im": ${imaginary[i]}}`);
  }
  const texts = textsOf(a);
  if (kind === 'f') return texts.map((text) => NOT_FINITE[text] ?? text);
  if ('mM'.includes(kind)) return texts.map((text) => (text === 'NaT' ? 'null' : `"${text}"`));
  return 'biu'.includes(kind) ? texts : texts.map(quoted);
}

function elementTexts(data: Data): string[] {
  const { values, mask } = data;
  if (values.dtype.names) {
    const fields = fieldsOf(data).map((field) => {
      const key = `${quoted(field.name)}: `;
      return jsonTexts(field, values.ndim).map((text) => key + text);
    });
    return Array.from({ length: values.size }, (_, i) => `{${fields.map((f) => f[i]).join(', ')}}`);
  }
  const missing = mask?.ravel().toArray() as boolean[] | undefined;
  const texts = scalarTexts(values);
  return missing ? texts.map((text, i) => (missing[i] ? 'null' : text)) : texts;
}

/** The JSON of each item of the first `depth` axes, in C order. */
export function jsonTexts(data: Data, depth: number): string[] {
  const { shape } = data.values;
  let texts = elementTexts(data);
  for (let axis = shape.length - 1; axis >= depth; axis--) {
    const [inner, length] = [texts, shape[axis]];
    texts = Array.from(
      { length: sizeOf(shape.slice(0, axis)) },
      (_, i) => `[${inner.slice(i * length, (i + 1) * length).join(', ')}]`,
    );
  }
  return texts;
}

/** One row to a line. Progress is counted in the array's bytes, from `done`. */
export function* arrayJson(data: Data, indent = '', done = 0): Generator<string> {
  const { shape, ndim, nbytes, dtype } = data.values;
  if (ndim === 0 || shape[0] === 0) return yield jsonTexts(data, 0)[0];
  const rowBytes = nbytes / shape[0];
  const step = Math.ceil(BLOCK_BYTES / Math.max(rowBytes, 8));
  const inner = `${indent}  `;
  const isFlat = ndim === 1 && !dtype.names;
  const separator = isFlat ? ', ' : `,\n${inner}`;
  yield isFlat ? '[' : `[\n${inner}`;
  for (let row = 0; row < shape[0]; row += step) {
    if (row > 0) yield separator;
    advance(done + row * rowBytes);
    if (step === 1 && ndim > 1) {
      yield* arrayJson(part(data, row), inner, done + row * rowBytes);
    } else {
      const block = viewed(data, (a) => a.get(np.slice(row, row + step)));
      yield np.scope(() => jsonTexts(block, 1).join(separator));
    }
  }
  yield isFlat ? ']' : `\n${indent}]`;
}

/** An object with a key for each array. */
export function* archiveJson(arrays: Iterable<readonly [string, Data]>): Generator<string> {
  let before = '{';
  for (const [name, data] of arrays) {
    yield `${before}\n  ${quoted(name)}: `;
    yield* arrayJson(data, '  ');
    before = ',';
  }
  yield before === '{' ? '{}' : '\n}';
}

/** The lines of a report's JSON. Keys whose values are `undefined` are left out. */
export function reportJson(value: unknown): string[] {
  function write(item: unknown, indent: string): string {
    if (item instanceof RawJson) return item.text;
    if (typeof item === 'string') return quoted(item);
    if (typeof item === 'number' && !Number.isFinite(item)) return doubleText(item);
    if (typeof item !== 'object' || item === null) return String(item);
    const isList = Array.isArray(item);
    if (isList && item.every((x) => typeof x === 'number')) return `[${item.join(', ')}]`;
    const inner = `${indent}  `;
    const entries = Object.entries(item)
      .filter(([, x]) => x !== undefined)
      .map(([key, x]) => `\n${inner}${isList ? '' : `${quoted(key)}: `}${write(x, inner)}`);
    return `${isList ? '[' : '{'}${entries.join(',')}\n${indent}${isList ? ']' : '}'}`;
  }
  return write(value, '').split('\n');
}
