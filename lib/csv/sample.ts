// A few rows as JavaScript values, from which the layout of a file is guessed.
import { operations } from '../core/request';
import { windowOf } from '../text-files/bytes';
import { FN, type Format, requestFor, type Span } from './format';
import { newTable, numbersOf } from './tables';
import { Trait } from './traits';

const SAMPLE_ROWS = 250;
/** Twice the most fields that a record has. */
const MOST_CELLS = 2 ** 17;
const NUMBERS_PER_CELL = 6;
const MOST_TEXT_BYTES = 1 << 20;

const enum Flag {
  IsLast = 1,
  IsEscaped = 2,
  IsQuoted = 4,
}

export class Cell {
  readonly kind: Trait;
  readonly hasBadQuote: boolean;
  readonly isQuoted: boolean;

  constructor(
    private readonly span: Span,
    private readonly quote: string,
    private readonly begin: number,
    private readonly end: number,
    traits: number,
    private readonly flags: number,
  ) {
    this.kind = 31 - Math.clz32(traits % 2 ** Trait.KindCount);
    this.hasBadQuote = traits >= 2 ** Trait.BadQuote;
    this.isQuoted = (flags & Flag.IsQuoted) !== 0;
  }

  /** Whether it is a bool, a number or a date. */
  get isTyped(): boolean {
    return this.kind >= Trait.Bool && this.kind < Trait.Text;
  }

  get text(): string {
    const { span, quote, begin } = this;
    const end = Math.min(this.end, begin + MOST_TEXT_BYTES);
    const text = windowOf(FN, span.text, span.start + begin, span.start + end).toString();
    if (!(this.flags & Flag.IsEscaped)) return text;
    return text
      .split(quote + quote)
      .join(quote)
      .replace(/\r\n?/g, '\n');
  }
}

export interface Row {
  readonly cells: readonly Cell[];
  /** How many of them are not empty. */
  readonly filled: number;
  readonly start: number;
  readonly end: number;
  readonly followsBlank: boolean;
}

/** The first rows of the span, without the blank ones. */
export function sampleRows(span: Span, format: Format, mostRows = SAMPLE_ROWS): Row[] {
  const table = newTable(NUMBERS_PER_CELL * Math.min(MOST_CELLS, span.end - span.start + 1));
  const request = requestFor(span, format);
  request.put(mostRows);
  request.putArray(table);
  request.invoke(operations.listCsvCells);
  const numbers = numbersOf(table).subarray(0, NUMBERS_PER_CELL * request.take());

  const rows: Row[] = [];
  let [cells, start, filled] = [[] as Cell[], 0, 0];
  for (let at = 0; at < numbers.length; at += NUMBERS_PER_CELL) {
    const [place, begin, end, next, traits, flags] = numbers.subarray(at, at + NUMBERS_PER_CELL);
    const cell = new Cell(span, format.quote, begin, end, traits, flags);
    if (cells.push(cell) === 1) start = span.start + place;
    if (cell.kind !== Trait.Empty) filled++;
    // A first row that is cut short is kept, to be refused for its width.
    const isCut = rows.length === 0 && at + NUMBERS_PER_CELL === numbers.length;
    if (!(flags & Flag.IsLast) && !isCut) continue;
    const followsBlank = start > (rows.at(-1)?.end ?? start);
    if (filled > 0 || cells.some(({ isQuoted }) => isQuoted))
      rows.push({ cells, filled, start, end: span.start + next, followsBlank });
    [cells, filled] = [[], 0];
  }
  table.storage.dispose();
  return rows;
}

/** The text of the cell that starts at `offset`. */
export function textAt(span: Span, format: Format, offset: number): string {
  const [row] = sampleRows({ ...span, start: offset }, format, 1);
  return row?.start === offset ? row.cells[0].text : '';
}

export function isRemark({ cells: [first] }: Row): boolean {
  return first.kind === Trait.Text && !first.isQuoted && first.text.startsWith('#');
}

/** The commonest number of cells above one, or else one. Of two as common, the later wins. */
export function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  let [width, most] = [1, 0];
  for (const { cells } of rows) {
    const count = (counts.get(cells.length) ?? 0) + 1;
    counts.set(cells.length, count);
    if (cells.length > 1 && count >= most) [width, most] = [cells.length, count];
  }
  return width;
}

/** The kind of most of a column's values, if they are bools, numbers or dates. */
export function usualKind(rows: readonly Row[], column: number): Trait | undefined {
  const counts = new Array<number>(Trait.KindCount).fill(0);
  for (const { cells } of rows) counts[cells[column]?.kind ?? Trait.Empty]++;
  const kinds = [Trait.Bool, Trait.Number, Trait.Date];
  const values = kinds.reduce((sum, kind) => sum + counts[kind], counts[Trait.Text]);
  return kinds.find((kind) => counts[kind] > values / 2);
}
