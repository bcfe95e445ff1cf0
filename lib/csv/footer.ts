// Finds rows below the data that are no part of it: totals and notes.
import { describe } from '../core/describe';
import { windowOf } from '../text-files/bytes';
import { FN, type Format, lineOf, type Notes, type Span } from './format';
import { isRemark, type Row, sampleRows, usualKind } from './sample';
import { Trait } from './traits';

const TAIL_BYTES = 1 << 14;
const TAIL_LINES = 40;
const TOTAL =
  /^(?:(?:grand |sub)?total[ei]?s?|sum(?:me|a)?|gesamt(?:summe)?|totaal|итого|всего|合计|合計|총계|합계):?$/i;

/** The last rows, or none if a quoted line end could make lines look like rows. */
function tailRows(span: Span, format: Format): Row[] {
  const start = Math.max(span.start, span.end - TAIL_BYTES);
  const lines = windowOf(FN, span.text, start, span.end)
    .toString('latin1')
    .split(/(?<=\n|\r(?!\n))/)
    .slice(start > span.start ? 1 : 0)
    .slice(-TAIL_LINES);
  const quote = Buffer.from(format.quote).toString('latin1');
  const open = lines.findLastIndex((line) => quote !== '' && line.split(quote).length % 2 === 0);
  const length = lines.slice(open + 1).join('').length;
  return sampleRows({ ...span, start: span.end - length }, format);
}

/** The offset at which the data ends. `body` is its first rows. */
export function findEnd(span: Span, format: Format, body: readonly Row[], notes: Notes): number {
  const tail = tailRows(span, format);
  let end = span.end;
  for (let i = tail.length - 1; i >= 0 && tail[i].start > (body[0]?.start ?? Infinity); i--) {
    const row = tail[i];
    const column = row.cells.findIndex((cell) => cell.kind !== Trait.Empty);
    if (row.cells[column]?.kind !== Trait.Text) break;
    if (format.skipsRemarks && isRemark(row) && row.cells.length < format.width) continue;
    const label = row.cells[column].text;
    const earlier = body.filter(({ start }) => start < row.start);
    const isAmongValues = usualKind(earlier, column) !== undefined;
    const where = (): string => `line ${lineOf(span, row.start)}, ${describe(label)},`;
    const isTotal = TOTAL.test(label) && row.cells.some((cell) => cell.kind === Trait.Number);
    const isSetOff = tail.slice(0, i + 1).findLast((r) => r.followsBlank || r.filled > 1);
    const isNote =
      row.filled === 1 &&
      format.width > 1 &&
      column === 0 &&
      (isAmongValues || (row.cells.length === 1 && isSetOff?.filled === 1));
    if (label === '```' && row.cells.length === 1) {
      end = row.start;
    } else if (isNote || (isTotal && isAmongValues)) {
      end = row.start;
      const what = isNote ? 'a note' : 'totals';
      notes.push(() => `${where()} was taken for ${what}, and left out; 'maxRows' sets the end`);
    } else {
      if (isTotal && !earlier.some(({ cells }) => cells[column]?.text === label))
        notes.push(
          () => `${where()} may hold totals, but was read as data; 'maxRows' sets the end`,
        );
      break;
    }
  }
  return end;
}
