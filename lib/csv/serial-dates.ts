// A spreadsheet that loses a column's format saves its dates as counts of days since 1899-12-30.
import { describe } from '../core/describe';
import type { NDArray } from '../core/ndarray';
import { fmax, fmin } from '../ufunc/extrema';
import type { Notes } from './format';

const DATE_NAME = /(^|[^a-z])(date|datetime|datum|fecha|day|timestamp)($|[^a-z])/i;
const [YEAR_1950, YEAR_2100] = [18264, 73051];

/** Nothing in the cells tells those from other numbers, so they stay numbers. */
export function noteSerialDates(records: NDArray, notes: Notes): void {
  for (const name of records.size > 0 ? (records.dtype.names ?? []) : []) {
    if (!DATE_NAME.test(name.replace(/([a-z])([A-Z])/g, '$1 $2'))) continue;
    const column = records.field(name);
    if (!'if'.includes(column.dtype.kind)) continue;
    const [least, most] = [fmin, fmax].map((extreme) => Number(extreme.reduce(column)));
    if (!(least >= YEAR_1950 && most < YEAR_2100)) continue;
    notes.push(
      () =>
        `column ${describe(name)} was read as numbers, which may be a spreadsheet's dates: ` +
        `days since 1899-12-30`,
    );
  }
}
