// Chooses each column's dtype from what the survey found in it.
import { ValueError } from '../core/errors';
import { type DType, dtypes, readDType, textDType } from '../dtype/dtype';
import { FN, type Notes } from './format';
import type { Settings } from './read-options';
import { textAt } from './sample';
import { describeCell, type Facts, type Survey } from './survey';
import { Trait } from './traits';

const UNITS = ['D', 'h', 'm', 's', 'ms', 'us', 'ns'];
const AMOUNT =
  /^[-+]?(?:[$€£¥₹] ?-?\d[\d.,]*|\d[\d.,]*\s?(?:[$€£¥₹%]|°[CF]?)|\d[\d.,]*\s[a-zµ/]{1,4})$/;

export interface ColumnType {
  readonly dtype: DType;
  readonly decimalComma?: boolean;
  readonly dayFirst?: boolean;
}

/** Why a column that is mostly values stays text: the first cell in the way, and what is wrong. */
type Obstacle = readonly [offset: number, reason: string];

/** Which of two traits the cells show, if they show just one. */
function verdict(columns: readonly Facts[], yes: Trait, no: Trait): boolean | undefined {
  const [hasYes, hasNo] = [yes, no].map((trait) => columns.some((facts) => facts.has(trait)));
  return hasYes === hasNo ? undefined : hasYes;
}

/** The later of two traits that cannot share a column. */
function clash(facts: Facts, one: Trait, other: Trait, reason: string): Obstacle | undefined {
  if (!facts.has(one) || !facts.has(other)) return undefined;
  return [Math.max(facts.first(one), facts.first(other)), reason];
}

function mainKind(facts: Facts): Trait | undefined {
  const kinds = [Trait.Number, Trait.Date, Trait.Bool];
  return kinds.find((kind) => facts.has(kind) && facts.count(kind) >= facts.values / 2);
}

export class TypeChooser {
  /** The conventions of the file as a whole, for columns that do not show their own. */
  private readonly decimalComma: boolean | undefined;
  private readonly dayFirst: boolean | undefined;
  private readonly hasUnquotedValues: boolean;

  constructor(
    private readonly survey: Survey,
    private readonly settings: Settings,
    private readonly notes: Notes,
  ) {
    const only = (kind: Trait): Facts[] =>
      survey.columns.filter((facts) => facts.count(kind) === facts.values);
    const numbers = only(Trait.Number).filter((f) => !f.has(Trait.Loose) && !f.has(Trait.Code));
    this.decimalComma = verdict(numbers, Trait.Comma, Trait.Point);
    const dates = only(Trait.Date).filter((facts) => !facts.has(Trait.ShortYear));
    this.dayFirst = verdict(dates, Trait.DayFirst, Trait.MonthFirst);
    this.hasUnquotedValues = survey.columns.some((facts) => facts.has(Trait.Unquoted));
  }

  choose(column: number, given: DType | undefined): ColumnType {
    const facts = this.survey.columns[column];
    if (given) return this.complete(column, given);
    const text = (): ColumnType => ({ dtype: textDType(FN, 'U', facts.longest) });
    if (facts.values === 0) {
      const areWordsValues = facts.has(Trait.Missing) && !this.settings.missingWords;
      return areWordsValues && !facts.has(Trait.NotANumber) ? text() : { dtype: dtypes.float64 };
    }
    const kind = mainKind(facts);
    if (kind !== Trait.Date && this.isQuotedAsText(facts)) return text();
    const found = kind === undefined ? this.findAmount(facts) : this.infer(column, kind);
    if (found && 'dtype' in found) return found;
    if (found) this.note(column, found[0], `${found[1]}, so the column is text`);
    return text();
  }

  private note(column: number, offset: number, message: string): void {
    this.notes.push(() => `${describeCell(this.survey, column, offset)} ${message}`);
  }

  /** Where other numbers stand bare, quotes that no delimiter calls for say that these are text. */
  private isQuotedAsText(facts: Facts): boolean {
    if (!this.hasUnquotedValues || facts.has(Trait.Unquoted)) return false;
    if (facts.count(Trait.Bool, Trait.Number) === 0) return false;
    const { span, format } = this.survey;
    return !textAt(span, format, facts.longestAt).includes(format.delimiter || ' ');
  }

  private findAmount(facts: Facts): Obstacle | undefined {
    if (!facts.has(Trait.Text)) return undefined;
    const { span, format } = this.survey;
    const offsets = [facts.first(Trait.Text), facts.longestAt];
    if (facts.longest > 30 || !offsets.every((at) => AMOUNT.test(textAt(span, format, at))))
      return undefined;
    return [offsets[0], 'has a unit'];
  }

  private infer(column: number, kind: Trait): ColumnType | Obstacle | undefined {
    const facts = this.survey.columns[column];
    if (kind === Trait.Number && facts.has(Trait.Code) && !facts.has(Trait.Real)) return undefined;
    if (facts.count(kind) < facts.values) {
      const others = [Trait.Bool, Trait.Number, Trait.Date, Trait.Text].filter((k) => k !== kind);
      const name = kind === Trait.Number ? 'number' : kind === Trait.Date ? 'date' : 'bool';
      return [facts.first(...others), `is neither a ${name} nor one of the 'missingValues'`];
    }
    if (kind === Trait.Number) return this.inferNumber(column);
    if (kind === Trait.Date) return this.inferDate(column);
    return { dtype: this.hasGaps(facts) ? dtypes.float64 : dtypes.bool };
  }

  /** Whether the dtype needs a value for the missing cells. */
  private hasGaps(facts: Facts): boolean {
    return facts.values < this.survey.rows && !this.settings.usemask;
  }

  private inferNumber(column: number): ColumnType | Obstacle | undefined {
    const facts = this.survey.columns[column];
    if (facts.has(Trait.Code)) return [facts.first(Trait.Code), 'could be a code'];
    if (facts.has(Trait.Loose) && !facts.has(Trait.Real))
      return [facts.first(Trait.Loose), "is a number only if 'thousands' says so"];
    const mixed = clash(
      facts,
      Trait.Point,
      Trait.Comma,
      'has another decimal mark than earlier rows',
    );
    if (mixed) return mixed;

    const decimalComma = this.hasDecimalComma(column);
    const open = decimalComma ? Trait.OpenComma : Trait.OpenPoint;
    const isInexact = facts.has(Trait.Inexact);
    if (facts.has(Trait.Real) || facts.has(open)) {
      const advice =
        "was rounded to float64, like the column's fractions; 'dtype' can keep it as text";
      if (isInexact) this.note(column, facts.first(Trait.Inexact), advice);
      return { dtype: dtypes.float64, decimalComma };
    }
    const isUnsigned = facts.has(Trait.AboveInt64);
    if (facts.has(Trait.Huge) || (isUnsigned && facts.has(Trait.Negative))) return undefined;
    const needsNaN = this.hasGaps(facts) || (facts.has(Trait.NotANumber) && !isInexact);
    if (!needsNaN) return { dtype: isUnsigned ? dtypes.uint64 : dtypes.int64, decimalComma };
    if (!isInexact) return { dtype: dtypes.float64, decimalComma };
    return [
      facts.first(Trait.Inexact),
      "fits no float, and without 'usemask' missing cells need one",
    ];
  }

  private hasDecimalComma(column: number): boolean {
    const { decimal } = this.settings;
    if (decimal !== undefined) return decimal === ',';
    const facts = this.survey.columns[column];
    const own = verdict([facts], Trait.Comma, Trait.Point);
    if (own !== undefined) return own;
    if (!facts.has(Trait.OpenPoint) && !facts.has(Trait.OpenComma)) return false;
    if (this.decimalComma !== undefined) return this.decimalComma;
    // Whoever parts cells with commas or spaces writes decimal points.
    const { delimiter } = this.survey.format;
    if (!facts.has(Trait.OpenComma) && [',', ' ', ''].includes(delimiter)) return false;
    const cell = describeCell(this.survey, column, facts.first(Trait.OpenPoint, Trait.OpenComma));
    throw new ValueError(
      `${FN}: ${cell} could have a decimal mark or a thousands mark, and no other row settles it; ` +
        `pass decimal: '.' or decimal: ','`,
    );
  }

  private inferDate(column: number): ColumnType | Obstacle {
    const facts = this.survey.columns[column];
    const obstacle =
      clash(facts, Trait.Zoned, Trait.Local, 'mixes times with and without a zone') ??
      clash(facts, Trait.Nanoseconds, Trait.Far, 'needs more than the range of nanoseconds');
    if (obstacle) return obstacle;
    if (this.settings.dayFirst === undefined) {
      if (facts.has(Trait.ShortYear))
        return [
          facts.first(Trait.ShortYear),
          "has a short year, which needs 'dayFirst' or 'dtype'",
        ];
      const mixed = clash(facts, Trait.DayFirst, Trait.MonthFirst, 'swaps the day and the month');
      if (mixed) return mixed;
    }
    return this.complete(column, dtypes.datetime64);
  }

  private isDayFirst(column: number): boolean {
    const facts = this.survey.columns[column];
    const known =
      this.settings.dayFirst ?? verdict([facts], Trait.DayFirst, Trait.MonthFirst) ?? this.dayFirst;
    if (known !== undefined || !facts.has(Trait.OpenOrder)) return known ?? false;
    throw new ValueError(
      `${FN}: ${describeCell(this.survey, column, facts.first(Trait.OpenOrder))} could have the ` +
        `day or the month first, and no other row settles it; pass 'dayFirst' as true or false`,
    );
  }

  /** Adds what a dtype leaves open: a length, a unit, and how its values are written. */
  private complete(column: number, dtype: DType): ColumnType {
    const facts = this.survey.columns[column];
    if (dtype.kind === 'U' || dtype.kind === 'S') {
      if (dtype.itemsize === 0) return { dtype: textDType(FN, dtype.kind, facts.longest) };
      if (facts.longest > dtype.itemsize / (dtype.kind === 'U' ? 4 : 1))
        this.note(column, facts.longestAt, `was cut short to fit ${dtype.str}`);
      return { dtype };
    }
    if (dtype.kind === 'b') return { dtype };
    if (dtype.kind !== 'M') return { dtype, decimalComma: this.hasDecimalComma(column) };
    const coarsest = facts.count(Trait.Date) === facts.values && facts.values > 0 ? 'M' : 'D';
    const unit = UNITS.findLast((_, i) => facts.has(Trait.Days + i)) ?? coarsest;
    return {
      dtype: dtype.parameter === 0 ? readDType(FN, `M8[${unit}]`) : dtype,
      dayFirst: this.isDayFirst(column),
    };
  }
}
