// NumPy's savetxt.
import { toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readOptions, readString } from '../core/arguments';
import { describe, describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import { warnOnce } from '../core/warnings';
import { realPartOf } from '../dtype/dtype';
import { readPath } from '../io/path';
import { replaceFile } from '../io/replace-file';
import { encoderFor, gzipped } from './output-encodings';
import { parseTemplate, type Template } from './percent';
import { percentCell } from './percent-cells';
import {
  asTable,
  type Cell,
  checkColumnCount,
  checkEncodable,
  type Place,
  rowPieces,
  type Table,
} from './rows';

const fn = 'savetxt';
const KEYS = ['fmt', 'delimiter', 'newline', 'header', 'footer', 'comments', 'encoding'] as const;

/** The options of `savetxt`. */
export interface SavetxtOptions {
  /** A Python % format for every value, a list with one for each column, or one for a whole row. The default is `'%.18e'`. */
  readonly fmt?: string | readonly string[];
  /** What stands between columns; a space by default. */
  readonly delimiter?: string;
  /** What ends each row; `'\n'` by default. */
  readonly newline?: string;
  /** Comment text before the rows. */
  readonly header?: string;
  /** Comment text after the rows. */
  readonly footer?: string;
  /** What starts each line of the header and footer; `'# '` by default. */
  readonly comments?: string;
  /** UTF-8 by default. */
  readonly encoding?: string | null;
}

/** The values of the first `columns` columns: fields, items, or the two parts of complex items. */
function placesOf({ dtype, ndim }: NDArray, columns: number): Place[] {
  const fields = ndim === 1 ? dtype.structure?.fields : undefined;
  if (fields) return fields.map(({ dtype, offset }) => ({ dtype, offset, column: 0 }));
  checkColumnCount(fn, columns);
  const part = realPartOf(dtype);
  const offsets = dtype.kind === 'c' ? [0, part.itemsize] : [0];
  return Array.from({ length: columns }).flatMap((_, column) =>
    offsets.map((offset) => ({ dtype: part, column, offset })),
  );
}

function cellsOf(values: NDArray, places: Place[], { literals, conversions }: Template): Cell[] {
  return places.map((place, i) => {
    const conversion = conversions[i];
    if (place.dtype.kind === 'c' && 'deEfFgG'.includes(conversion.letter)) {
      warnOnce(`${fn}: a numeric format drops a complex field's imaginary part`, 'ComplexWarning');
      place = { ...place, dtype: realPartOf(place.dtype) };
    }
    return percentCell(fn, values, place, { before: literals[i], conversion });
  });
}

function joinFormats(fmt: unknown, columns: number, delimiter: string): string {
  if (!Array.isArray(fmt))
    throw new TypeError(`${fn}: 'fmt' must be a string or a list of them, not ${describe(fmt)}`);
  if (fmt.length !== columns)
    throw new ValueError(`${fn}: 'fmt' lists ${fmt.length} formats for ${columns} columns`);
  return Array.from(fmt, (one) => readString(fn, 'fmt', one)).join(delimiter);
}

/** NumPy makes the delimiter part of the row's format, so '%%' in it is one percent sign. */
function literalOf(delimiter: string): string {
  if (!delimiter.replaceAll('%%', '').includes('%')) return delimiter.replaceAll('%%', '%');
  throw new ValueError(`${fn}: write a percent sign in 'delimiter' as '%%'`);
}

function tableOf(a: NDArray, fmt: unknown, delimiter: string, newline: string): Table {
  const values = asTable(a);
  const isComplex = a.dtype.kind === 'c';
  const names = a.ndim === 1 ? a.dtype.names : null;
  const columns = names?.length ?? values.dims[1];
  const table = (template: Template, listed: number, groupsPerRow: number): Table => {
    const [given, needed] = [template.conversions.length, isComplex ? 2 * listed : listed];
    if (given !== needed) {
      throw new ValueError(
        `${fn}: 'fmt' has ${given} % conversions, but a row has ${needed} values${isComplex ? ', two for each complex number' : ''}`,
      );
    }
    return {
      values,
      cells: cellsOf(values, placesOf(a, listed), template),
      groupsPerRow,
      betweenGroups: groupsPerRow > 1 ? literalOf(delimiter) : '',
      afterGroup: template.literals[given],
      afterRow: newline,
      foldsSigns: isComplex,
    };
  };
  if (typeof fmt !== 'string')
    return table(parseTemplate(fn, joinFormats(fmt, columns, delimiter)), columns, 1);
  const template = parseTemplate(fn, fmt);
  if (template.conversions.length !== 1) return table(template, columns, 1);
  if (names || columns === 0)
    return table(parseTemplate(fn, Array(columns).fill(fmt).join(delimiter)), columns, 1);
  return table(isComplex ? parseTemplate(fn, ` (${fmt}+${fmt}j)`) : template, 1, columns);
}

/** NumPy marks only the lines after '\n', so that those after other line ends pass for data. */
function commented(text: string, comments: string, newline: string): Uint8Array[] {
  if (text === '') return [];
  const marked =
    comments + text.replace(/\r\n|[\n\v\f\r\x85\u2028\u2029]/g, (end) => end + comments) + newline;
  return [Buffer.from(checkEncodable(fn, marked))];
}

/**
 * Writes a 1-D or 2-D array as text, one row to a line, as NumPy does. A name that ends in `.gz` is
 * compressed. If saving fails, an earlier file of that name stays whole.
 * @example
 * const [fs, os, path] = [require('node:fs'), require('node:os'), require('node:path')];
 * const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'arrays-'));
 * const file = path.join(folder, 'points.txt');
 * np.savetxt(file, [[1, 2.5], [3, 4]], { fmt: ['%d', '%.2f'], header: 'n x' });
 * fs.readFileSync(file, 'utf8'); // '# n x\n1 2.50\n3 4.00\n'
 * fs.rmSync(folder, { recursive: true });
 */
export function savetxt(
  file: string | URL,
  a: ArrayInput,
  options?: SavetxtOptions | string | readonly string[],
): void {
  checkArgumentCount(fn, arguments.length, 3);
  const path = readPath(fn, file);
  if (/\.(bz2|xz|lzma)$/.test(path))
    throw new ValueError(`${fn}: of the compressed formats, only .gz can be written`);
  const given = readOptions(fn, options, KEYS);
  const text = (key: (typeof KEYS)[number], fallback: string): string =>
    given[key] === undefined ? fallback : readString(fn, key, given[key]);
  const [newline, comments] = [text('newline', '\n'), text('comments', '# ')];
  const header = commented(text('header', ''), comments, newline);
  const footer = commented(text('footer', ''), comments, newline);
  const encode = encoderFor(fn, given.encoding);
  const array = toNDArray(fn, a);
  if (array.ndim < 1 || array.ndim > 2) {
    throw new ValueError(
      `${fn}: expected a 1-D or 2-D array, not one of shape ${describeShape(array.dims)}`,
    );
  }
  const { fmt = '%.18e' } = given;
  const table = tableOf(array, fmt, text('delimiter', ' '), newline);

  function* pieces(): Generator<Uint8Array> {
    yield* header;
    yield* rowPieces(fn, table);
    yield* footer;
  }
  const encoded = encode(pieces());
  replaceFile(fn, path, path.endsWith('.gz') ? gzipped(encoded) : encoded);
}
