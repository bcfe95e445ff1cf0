// The second pass, which makes the records.
import { copyAs } from '../convert/assign';
import { describe } from '../core/describe';
import { MemoryError, ValueError } from '../core/errors';
import { allocate, type NDArray } from '../core/ndarray';
import { operations } from '../core/request';
import { DType, nativeOf } from '../dtype/dtype';
import { recordStructure } from '../dtype/structure';
import { uniformMask } from '../ma/masks';
import type { Column } from './columns';
import { FN, lineOf, requestFor } from './format';
import type { Settings } from './read-options';
import { textAt } from './sample';
import { describeCell, type Survey } from './survey';
import { newTable, numbersOf } from './tables';

const NUMBERS_PER_COLUMN = 7;
/** A result may be this large whatever the file, and beyond that so many times the file's size. */
const ALWAYS_ALLOWED_BYTES = 2 ** 30;
const MOST_GROWTH = 64;

function checkGrowth(survey: Survey, columns: readonly Column[]): void {
  const { rows, span } = survey;
  const guessed = columns.filter((column) => !column.isDTypeGiven || column.dtype.kind === 'U');
  const bytes = rows * guessed.reduce((sum, { dtype }) => sum + dtype.itemsize, 0);
  if (bytes <= Math.max(ALWAYS_ALLOWED_BYTES, MOST_GROWTH * (span.end - span.start))) return;
  const { name, index, dtype } = guessed.reduce((a, b) =>
    b.dtype.itemsize > a.dtype.itemsize ? b : a,
  );
  const { longest, longestAt } = survey.columns[index];
  const need = `${rows} rows would take ${(bytes / 1e9).toFixed(1)} GB`;
  if (dtype.kind !== 'U' || dtype.itemsize !== 4 * longest)
    throw new MemoryError(`${FN}: ${need}, far more than the file; pass 'usecols' or 'maxRows'`);
  throw new MemoryError(
    `${FN}: ${describeCell(survey, index, longestAt)} has ${longest} characters, and with room for ` +
      `as many, ${need}; leave ${describe(name)} out with 'usecols', or give it a shorter 'dtype'`,
  );
}

function recordOf(columns: readonly Column[], adapt = (dtype: DType) => dtype): DType {
  const plans = columns.map(({ name, dtype }) => ({ name, title: null, dtype: adapt(dtype) }));
  return DType.structured(recordStructure(FN, plans, false));
}

/** The table of columns, as native/binding/csv_operations.cc reads it. */
function planOf(width: number, columns: readonly Column[], settings: Settings): NDArray {
  const plan = newTable(NUMBERS_PER_COLUMN * width);
  const numbers = numbersOf(plan).fill(-1);
  let offset = 0;
  columns.forEach(({ index, dtype, decimalComma = false, dayFirst = false }, k) => {
    const keepsWords = 'US'.includes(dtype.kind) && settings.missingWords === undefined;
    const flags = [decimalComma, dayFirst, keepsWords].map(Number);
    numbers.set(
      [dtype.code >> 1, dtype.parameter, offset, k, ...flags],
      NUMBERS_PER_COLUMN * index,
    );
    offset += dtype.itemsize;
  });
  return plan;
}

function misfitError(survey: Survey, { index, name, dtype }: Column, offset: number): Error {
  const { span, format } = survey;
  const text = textAt(span, format, offset).trim();
  const field = `${describe(name)} has dtype ${dtype.name}`;
  if (
    'biu'.includes(dtype.kind) &&
    (/^(nan)?$/i.test(text) || format.missingWords.includes(text))
  ) {
    return new ValueError(
      `${FN}: line ${lineOf(span, offset)}, column ${index + 1}: the value is missing, but ` +
        `${field}; pass usemask: true, or a float 'dtype'`,
    );
  }
  const options = dtype.kind === 'M' ? "'dayFirst', " : dtype.kind === 'S' ? '' : "'decimal', ";
  return new ValueError(
    `${FN}: ${describeCell(survey, index, offset)} does not fit: ${field}; ` +
      `check ${options}'missingValues' and 'dtype'`,
  );
}

export function fillRecords(
  survey: Survey,
  columns: readonly Column[],
  settings: Settings,
): { data: NDArray; mask: NDArray | undefined } {
  const { span, format, rows } = survey;
  checkGrowth(survey, columns);
  const wanted = recordOf(columns);
  const data = allocate(
    FN,
    [rows],
    wanted.isnative ? wanted : recordOf(columns, nativeOf),
    'C',
    true,
  );
  const mask = settings.usemask ? uniformMask(FN, data, false) : undefined;
  const plan = planOf(format.width, columns, settings);

  const request = requestFor(span, format);
  request.putArray(plan);
  request.putArray(survey.pieces);
  request.put(survey.threads);
  request.putArray(data);
  request.putOperand(mask);
  request.invoke(operations.fillCsv);
  const [misfit, index] = [request.take(), request.take()];
  const culprit = misfit < 0 ? undefined : columns.find((column) => column.index === index);
  if (culprit) throw misfitError(survey, culprit, span.start + misfit);
  return { data: wanted.isnative ? data : copyAs(FN, data, wanted, 'C'), mask };
}
