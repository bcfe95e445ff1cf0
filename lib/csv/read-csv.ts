import { checkArgumentCount } from '../core/arguments';
import { ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import { warn } from '../core/warnings';
import type { DTypeLike } from '../dtype/dtype';
import { checkFieldCount } from '../dtype/structure';
import { array as maskedArray } from '../ma/index';
import type { MaskedArray } from '../ma/masked-array';
import { chooseColumns } from './columns';
import { findFormat, givenFormat } from './delimiter';
import { readUtf8 } from './encoding';
import { fillRecords } from './fill';
import { findEnd } from './footer';
import { FN, type Format, type Notes, offsetAfter, type Span } from './format';
import { findHead } from './header';
import { type ReadCsvOptions, readSettings, type Settings } from './read-options';
import { sampleRows } from './sample';
import { noteSerialDates } from './serial-dates';
import { surveyTable } from './survey';

const MOST_WARNINGS = 10;

interface Layout {
  /** The rows of data. */
  readonly span: Span;
  readonly format: Format;
  readonly labels: readonly string[] | undefined;
}

function findLayout(text: NDArray, settings: Settings, notes: Notes): Layout {
  const { skiprows = 0, maxRows, names } = settings;
  const whole = { text, start: 0, end: text.size };
  const rest = { ...whole, start: offsetAfter(whole, givenFormat(settings), skiprows, 0) };
  const { span, format: loose } = findFormat(rest, settings);
  const sample = sampleRows(span, loose);
  if (sample.length === 0) {
    if (names) return { span, format: { ...loose, width: names.length }, labels: undefined };
    throw new ValueError(
      `${FN}: the file is empty${skiprows > 0 ? ` after line ${skiprows}` : ''}`,
    );
  }
  const { labels, width, start, body } = findHead(span, sample, settings, notes);
  const format = { ...loose, width: names?.length ?? width };
  checkFieldCount(FN, format.width);
  const data = { ...span, start };
  const end =
    maxRows === undefined
      ? findEnd(data, format, body, notes)
      : offsetAfter(data, format, 0, maxRows);
  return { span: { ...data, end }, format, labels };
}

function showNotes(notes: Notes): void {
  const messages = notes.slice(0, MOST_WARNINGS).map((note) => note());
  if (notes.length > MOST_WARNINGS)
    messages.push(`${notes.length - MOST_WARNINGS} more warnings about this file are not shown`);
  for (const message of messages) warn(`${FN}: ${message}`, 'RuntimeWarning');
}

/**
 * Reads a table into a vector of records, with a field for each column. It finds the encoding, the
 * delimiter, the header and the spelling of numbers and dates, and takes each column's dtype from all
 * of its rows. Where the file is ambiguous, it throws a `ValueError` that names the option to pass.
 * @example
 * const a = np.readCsv(Buffer.from('day;rain\n31.01.2024;1,5\n01.02.2024;\n'));
 * a.dtype.descr; // [['day', '<M8[D]'], ['rain', '<f8']]
 * a.field('rain').toArray(); // [1.5, NaN]
 */
export function readCsv(
  file: string | URL | ArrayBufferLike | ArrayBufferView,
  options: ReadCsvOptions & { usemask: true },
): MaskedArray<'record'>;
export function readCsv(
  file: string | URL | ArrayBufferLike | ArrayBufferView,
  options?: (ReadCsvOptions & { usemask?: false }) | Extract<DTypeLike, string | unknown[]>,
): NDArray<'record'>;
export function readCsv(
  file: string | URL | ArrayBufferLike | ArrayBufferView,
  options?: ReadCsvOptions,
): NDArray<'record'> | MaskedArray<'record'>;
export function readCsv(file: unknown, options?: unknown): NDArray | MaskedArray {
  checkArgumentCount(FN, arguments.length, 2);
  const settings = readSettings(options);
  const notes: Notes = [];
  const text = readUtf8(file, settings.encoding, notes);
  try {
    const { span, format, labels } = findLayout(text, settings, notes);
    const survey = surveyTable(span, format);
    const columns = chooseColumns(survey, labels, settings, notes);
    const { data, mask } = fillRecords(survey, columns, settings);
    if (settings.dtype === undefined) noteSerialDates(data, notes);
    showNotes(notes);
    return mask ? maskedArray(data, { mask }) : data;
  } finally {
    text.storage.dispose();
  }
}
