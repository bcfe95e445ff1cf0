// The first pass, which learns from every row what each column holds.
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { type NDArray, viewOf } from '../core/ndarray';
import { operations } from '../core/request';
import { FN, type Format, lineOf, requestFor, type Span } from './format';
import { textAt } from './sample';
import { newTable, numbersOf } from './tables';
import { Trait } from './traits';

const FACTS_LENGTH = Trait.KindCount + Trait.Count + 2;
const EXTRA_FACTS = 2;
const NOWHERE = Number.MAX_SAFE_INTEGER;
const BYTES_PER_PIECE = 1 << 16;

/** One column's nd_csv_facts. */
export class Facts {
  constructor(
    private readonly numbers: Float64Array,
    private readonly origin: number,
  ) {}

  count(...kinds: Trait[]): number {
    return kinds.reduce<number>((sum, kind) => sum + this.numbers[kind], 0);
  }

  has(trait: Trait): boolean {
    return this.numbers[Trait.KindCount + trait] !== NOWHERE;
  }

  /** The offset of the first cell with any of the traits, which one must have. */
  first(...traits: Trait[]): number {
    return this.origin + Math.min(...traits.map((trait) => this.numbers[Trait.KindCount + trait]));
  }

  /** Cells that are not empty. */
  get filled(): number {
    return this.count(Trait.Missing, Trait.NotANumber) + this.values;
  }

  /** Cells that are not missing in any way. */
  get values(): number {
    return this.count(Trait.Bool, Trait.Number, Trait.Date, Trait.Text);
  }

  /** In characters. */
  get longest(): number {
    return this.numbers[FACTS_LENGTH - 2];
  }

  get longestAt(): number {
    return this.origin + this.numbers[FACTS_LENGTH - 1];
  }
}

export interface Survey {
  readonly span: Span;
  readonly format: Format;
  readonly rows: number;
  readonly columns: readonly Facts[];
  /** Counts each row that has too few cells as an empty cell. */
  readonly shortRows: Facts;
  /** How the second pass is to share out the rows. */
  readonly pieces: NDArray;
  readonly threads: number;
}

/** As in `line 3, column 2: 'abc'`. */
export function describeCell({ span, format }: Survey, column: number, offset: number): string {
  const value = describe(textAt(span, format, offset).replace(/\n[^]*/, '...'));
  return `line ${lineOf(span, offset)}, column ${column + 1}: ${value}`;
}

function checkShape(survey: Survey, surplus: Facts): void {
  const { columns, format } = survey;
  const places = columns.map((c) => (c.has(Trait.BadQuote) ? c.first(Trait.BadQuote) : Infinity));
  const quoteAt = places.reduce((a, b) => Math.min(a, b), Infinity);
  const surplusAt = surplus.has(Trait.Text) ? surplus.first(Trait.Text) : Infinity;
  if (quoteAt < surplusAt) {
    throw new ValueError(
      `${FN}: ${describeCell(survey, places.indexOf(quoteAt), quoteAt)} opens a quote that does not ` +
        `close at the end of a cell; pass quotechar: null if quotes are ordinary characters here`,
    );
  }
  if (surplusAt === Infinity) return;
  throw new ValueError(
    `${FN}: ${describeCell(survey, format.width, surplusAt)} lies beyond the table's ` +
      `${format.width} column${format.width === 1 ? '' : 's'}; quote cells that hold the ` +
      `delimiter, or pass 'delimiter', 'skiprows' or 'names'`,
  );
}

export function surveyTable(span: Span, format: Format): Survey {
  const table = newTable(FACTS_LENGTH * (format.width + EXTRA_FACTS));
  const room = newTable(2 * Math.ceil((span.end - span.start + 1) / BYTES_PER_PIECE));
  const request = requestFor(span, format);
  request.putArray(table);
  request.putArray(room);
  request.invoke(operations.surveyCsv);
  const [count, threads] = [request.take(), request.take()];

  const pieces = viewOf(room, 0, [2 * count], room.steps, room.dtype);
  const numbers = numbersOf(table);
  const columns = Array.from(
    { length: format.width + EXTRA_FACTS },
    (_, i) => new Facts(numbers.subarray(i * FACTS_LENGTH, (i + 1) * FACTS_LENGTH), span.start),
  );
  const [surplus, shortRows] = columns.splice(format.width);
  const rows = numbersOf(pieces).at(-1) ?? 0;
  const survey = { span, format, rows, columns, shortRows, pieces, threads };
  checkShape(survey, surplus);
  return survey;
}
