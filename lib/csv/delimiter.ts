// Finds what parts and quotes the cells.
import { windowOf } from '../text-files/bytes';
import { FN, type Format, type Span } from './format';
import type { Settings } from './read-options';
import { isRemark, type Row, sampleRows, usualWidth } from './sample';
import { Trait } from './traits';

/** Of two that fit as well, the earlier wins: it is less likely to occur inside a cell. */
const DELIMITERS = ['\t', ';', '|', ','];
/** The delimiter of a single column: ASCII's unit separator, which text does not hold. */
const NO_DELIMITER = '\x1f';

const MISSING_WORDS = 'NA N/A n/a na #N/A #NA <NA> NaT NULL null None \\N - -- ? .'.split(' ');
const HEAD_BYTES = 1 << 16;

/** The format as far as the options give it. */
export function givenFormat(settings: Settings): Format {
  return {
    delimiter: settings.delimiter ?? NO_DELIMITER,
    quote: settings.quote ?? '"',
    comments: settings.comments ?? [],
    quotesAfterSpaces: true,
    width: 0,
    skipsRemarks: settings.comments === undefined,
    decimal: settings.decimal,
    thousands: settings.thousands,
    missingWords: settings.missingWords ?? MISSING_WORDS,
  };
}

function share<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.filter(test).length / Math.max(items.length, 1);
}

function withoutRemarks(rows: readonly Row[]): readonly Row[] {
  const others = rows.filter((row) => !isRemark(row));
  return others.length > 0 ? others : rows;
}

/** How much the rows look like a table of several columns; zero if they do not. */
function fitOf(rows: readonly Row[]): number {
  const width = usualWidth(rows);
  if (width === 1) return 0;
  const isFull = (row: Row): boolean => row.cells.length === width;
  const table = rows.slice(rows.findIndex(isFull));
  const cells = table.filter(isFull).flatMap((row) => row.cells);
  if (rows[0].cells.length === 1) {
    // A title above a table, or the name of one column whose values happen to hold this character.
    const least = width === 2 && cells.slice(0, 2).some((cell) => cell.isTyped) ? 1 : 0.6;
    if (share(table, (row) => row.cells.length > 1) < least) return 0;
    if (table.length < 2 && width === 2) return 0;
  }
  const typed = share(cells, (cell) => cell.isTyped);
  return share(rows, isFull) + typed / 2 - share(cells, (cell) => cell.hasBadQuote) / 2;
}

/** Spaces part the columns only if that turns lines of text into rows that are half numbers. */
function isSpaced(span: Span, format: Format): boolean {
  const lines = withoutRemarks(sampleRows(span, format));
  if (lines.some(({ cells }) => cells[0].isTyped && !/^\d+( \d{3})+$/.test(cells[0].text)))
    return false;
  const rows = withoutRemarks(sampleRows(span, { ...format, delimiter: '' }));
  const width = usualWidth(rows);
  const cells = rows.slice(rows.length > 1 ? 1 : 0).flatMap((row) => row.cells);
  return (
    width > 1 &&
    rows.every((row) => row.cells.length === width) &&
    share(cells, (cell) => cell.kind === Trait.Number) >= 0.5
  );
}

function findDelimiter(span: Span, format: Format, head: string): string {
  const isWhole = span.end - span.start <= HEAD_BYTES;
  const candidates = DELIMITERS.filter(
    (delimiter) =>
      (!isWhole || head.includes(delimiter)) &&
      ![format.quote, ...format.comments].includes(delimiter),
  );
  const fits = candidates.map((delimiter) =>
    fitOf(withoutRemarks(sampleRows(span, { ...format, delimiter }))),
  );
  const best = Math.max(0, ...fits);
  if (best > 0) return candidates[fits.indexOf(best)];
  return isSpaced(span, format) ? '' : NO_DELIMITER;
}

/** Apostrophes are quotes if they enclose a cell on most lines, and double quotes open none. */
function findQuote(head: string): string {
  if (/(?:^|[\t,;|]) *"/m.test(head)) return '"';
  const lines = head.split(/[\r\n]+/).filter(Boolean);
  const quoted = /(?:^|[\t,;|]) *'(?![=+@-])[^']*' *(?:$|[\t,;|])/;
  return share(lines, (line) => quoted.test(line)) >= 0.5 ? "'" : '"';
}

/** The format but for its width, and the span without a first line that names the delimiter. */
export function findFormat(span: Span, settings: Settings): { span: Span; format: Format } {
  const head = windowOf(FN, span.text, span.start, span.start + HEAD_BYTES).toString();
  const hint = /^"?sep=([^\r\n"])"?[\t,;]*(?:\r\n?|\n|$)/i.exec(head);
  if (hint) span = { ...span, start: span.start + Buffer.byteLength(hint[0]) };
  const format = { ...givenFormat(settings), quote: settings.quote ?? findQuote(head) };
  const delimiter = settings.delimiter ?? hint?.[1] ?? findDelimiter(span, format, head);
  return { span, format: { ...format, delimiter } };
}
