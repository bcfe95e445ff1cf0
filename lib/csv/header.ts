// Finds where the table starts, and whether its first row holds names.
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { FN, lineOf, type Notes, type Span } from './format';
import type { Settings } from './read-options';
import { type Cell, isRemark, type Row, usualKind, usualWidth } from './sample';
import { Trait } from './traits';

/** How many rows below a possible header tell its columns' kinds. */
const ROWS_COMPARED = 30;

export interface Head {
  /** The header's cells, if there is one. */
  readonly labels: readonly string[] | undefined;
  readonly width: number;
  /** The offset of the data, and its first rows. */
  readonly start: number;
  readonly body: readonly Row[];
}

function rowsBelow(rows: readonly Row[], index: number): readonly Row[] {
  return rows.slice(index + 1, index + 1 + ROWS_COMPARED);
}

/** Whether a row has a word above numbers or the like, as no row of data would. */
function labelsValues({ cells }: Row, below: readonly Row[]): boolean {
  const misfits = cells.filter((cell, column) => {
    if (cell.kind < Trait.Bool) return false;
    const kind = usualKind(below, column);
    return kind !== undefined && kind !== cell.kind;
  });
  const alike = cells.filter((cell, i) => cell.isTyped && cell.kind === usualKind(below, i));
  // One odd cell among several values is dirty data. Years, though, can be names.
  return misfits.length > 0 && (misfits.length >= alike.length || isSeries(alike));
}

function isYear(cell: Cell | undefined): boolean {
  return cell?.kind === Trait.Number && /^(1[89]|2[01])\d\d$/.test(cell.text);
}

/** Years, or numbers that rise in even steps. */
function isSeries(cells: readonly Cell[]): boolean {
  const values = cells.map((cell) => Number(cell.text));
  const step = values[1] - values[0];
  const isEven = step > 0 && values.every((value, i) => value === values[0] + i * step);
  return cells.every(isYear) || isEven;
}

/** Whether the numbers in a first row are names: years, or the 0, 1, 2 of a data frame. */
function hasNumbersAsNames(span: Span, row: Row, below: readonly Row[]): boolean {
  const { cells } = row;
  if (cells.length > 2 && cells.every((cell, i) => cell.text === (i === 0 ? '' : `${i - 1}`)))
    return true;
  const typed = cells.filter((cell) => cell.isTyped);
  const isBareBelow = (column: number): boolean =>
    below.some((r) => r.cells[column]?.isTyped && !r.cells[column].isQuoted);
  const isQuotedAlone = (cell: Cell, column: number): boolean =>
    cell.isQuoted && !cell.text.includes(',') && isBareBelow(column);
  if (cells.every((cell, column) => !cell.isTyped || isQuotedAlone(cell, column))) return true;
  const hasYearsBelow = (column: number): boolean => below.some((r) => isYear(r.cells[column]));
  if (below.length === 0 || !typed.every(isYear)) return false;
  if (cells.some((cell, column) => cell.isTyped && hasYearsBelow(column))) return false;
  if (typed.length > 1 && typed.length < cells.length) return true;
  throw new ValueError(
    `${FN}: line ${lineOf(span, row.start)}: ${describe(typed[0].text)} could be a value or the ` +
      `name of a column; pass 'header' as true or false`,
  );
}

function isHeader(span: Span, rows: readonly Row[], names: Settings['names']): boolean {
  const [row, below] = [rows[0], rowsBelow(rows, 0)];
  if (labelsValues(row, below)) return true;
  if (row.cells.some((cell) => cell.isTyped)) return hasNumbersAsNames(span, row, below);
  if (names) return row.cells.every((cell, i) => cell.text === names[i]);
  const hasValuesBelow = row.cells.some((_, column) => usualKind(below, column) !== undefined);
  return !hasValuesBelow && row.cells.some((cell) => cell.kind === Trait.Text);
}

/** How many rows lie above the table: titles, details of the export, and names of groups. */
function countPreamble(rows: readonly Row[], settings: Settings): number {
  const skipsRemarks = settings.comments === undefined;
  const others = rows.filter((row) => !skipsRemarks || !isRemark(row));
  const width = usualWidth(others.length > 0 ? others : rows);
  const isComment = (row: Row): boolean =>
    skipsRemarks && isRemark(row) && (row.cells.length !== width || /^#+ /.test(row.cells[0].text));
  const isNames = (i: number): boolean =>
    !rows[i].cells.some((cell) => cell.isTyped) || labelsValues(rows[i], rowsBelow(rows, i));
  const isSurelyNames = (i: number): boolean => labelsValues(rows[i], rowsBelow(rows, i));
  const isSparse = (i: number): boolean =>
    rows[i].cells.length < width ||
    (rows[i].filled <= width / 2 && rows[i].filled < rows[i + 1].filled) ||
    (rows[i].filled === 1 && width > 2);
  const endsBlock = (i: number): boolean =>
    rows[i + 1].followsBlank && (rows[i].cells.length !== width || isSurelyNames(i + 1));
  const isInBlock = (i: number): boolean => {
    const gap = rows.findIndex((row, k) => k > i && row.followsBlank);
    return gap > 0 && gap < rows.length - 1 && gap <= ROWS_COMPARED && isFullHeader(gap);
  };
  const isFullHeader = (i: number): boolean =>
    rows[i].filled === width &&
    isSurelyNames(i) &&
    !(rows[0].filled === width && labelsValues(rows[0], rows.slice(1, i)));

  // `plain` counts the rows that cannot be the table's, whatever follows them.
  let [count, plain] = [0, 0];
  for (; count < rows.length - 1; count++) {
    const row = rows[count];
    const isTitle = row.cells.length === 1 && width > 1;
    if (isComment(row) || isTitle) plain = plain === count ? count + 1 : plain;
    else if (!isSparse(count) && !endsBlock(count) && !isInBlock(count)) break;
  }
  if (count === plain || isSurelyNames(count)) return count;
  const above = rows[count - 1];
  const isSetOff = rows[count].followsBlank || (above.filled === 1 && width > 2);
  const hasValues = rows[count].cells.some((_, i) => usualKind(rowsBelow(rows, count), i));
  return isSetOff && isNames(count) && (!hasValues || rows[count].followsBlank) ? count : plain;
}

/** A row that has a short word or nothing above every number, and no text above text. */
function isUnits({ cells }: Row, below: readonly Row[]): boolean {
  const words = cells.filter((cell) => cell.kind === Trait.Text);
  if (cells.length < 2 || words.length === 0 || cells.some((cell) => cell.isTyped)) return false;
  return cells.every(
    (cell, column) =>
      cell.kind !== Trait.Text || /^[[(].*[\])]$/.test(cell.text) || usualKind(below, column),
  );
}

/** `name` above `1,5` and `2,5` is one column with decimal commas, or a title above two. */
function checkNotOneColumn(span: Span, title: Row, first: Row): void {
  if (title.cells.length > 1 || isRemark(title) || first.followsBlank) return;
  if (first.cells.length !== 2 || title.cells[0].text.startsWith('```')) return;
  const line = lineOf(span, title.start);
  throw new ValueError(
    `${FN}: line ${line}: ${describe(title.cells[0].text)} could be a title above two columns, or ` +
      `the name of one; pass skiprows: ${line}, or a 'delimiter' that the lines do not hold`,
  );
}

export function findHead(
  span: Span,
  sample: readonly Row[],
  settings: Settings,
  notes: Notes,
): Head {
  const { header, skiprows, names, comments } = settings;
  const skipped = skiprows === undefined ? countPreamble(sample, settings) : 0;
  const [first, ...others] = sample.slice(skipped);
  const width = first.cells.length;
  const isData = (row: Row): boolean =>
    comments !== undefined || row.cells.length >= width || !isRemark(row);
  let body = others.filter(isData);
  const above = skipped > 0 ? sample[skipped - 1] : undefined;
  if (above && settings.delimiter === undefined && !labelsValues(first, body))
    checkNotOneColumn(span, above, first);

  if (!(header ?? isHeader(span, [first, ...body], names))) {
    body = [first, ...body];
    // As savetxt writes a header.
    const hasLabels = header === undefined && above && isRemark(above) && width > 1;
    const words = hasLabels ? above.cells.map((cell) => cell.text.replace(/^#+ */, '')) : [];
    if (words[0] === '' && words.length > width) words.shift();
    if (words.length === width) return { labels: words, width, start: first.start, body };
    return {
      labels: undefined,
      width: Math.max(width, usualWidth(body)),
      start: first.start,
      body,
    };
  }
  const labels = first.cells.map((cell) => cell.text);
  const [units] = body;
  if (header !== undefined || !units || !isUnits(units, rowsBelow(body, 0)))
    return { labels, width, start: first.end, body };
  notes.push(
    () =>
      `line ${lineOf(span, units.start)} was taken for the columns' units, and left out; ` +
      `pass header: true to read it as data`,
  );
  return { labels, width, start: units.end, body: body.slice(1) };
}
