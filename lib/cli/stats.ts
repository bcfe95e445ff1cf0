// `ndcore stats`.
import * as np from '../index';
import { cellsOf, MISSING } from './cells';
import { advance, begin, note, request, screen } from './channel';
import { type Column, columnsOf, viewed } from './data';
import type { Input } from './input';
import { jsonTexts, RawJson, reportJson } from './json-writer';
import { choose, eachMember, type Selection, WHOLE } from './select';
import { type Family, MEASURES, summarise, type Summary } from './summary';
import { table, type TableColumn } from './table';
import { grouped, listed, rounded } from './text';

const MOST_COLUMNS = request.all || request.json ? Infinity : 64;
const HEADINGS: Record<string, string> = { q1: '25%', median: '50%', q3: '75%', topCount: 'times' };
const BARS = '▁▂▃▄▅▆▇█';
const SECONDS = { days: 86_400, hours: 3600, minutes: 60, seconds: 1 };
const digits = request.digits ?? 4;

/** A plain array's columns are its last axis. An archive's `member` goes before their names. */
function columnsFor(selection: Selection, member: string | undefined): Column[] {
  const { dtype, shape } = selection.values;
  if (dtype.names)
    return columnsOf(selection, MOST_COLUMNS, member === undefined ? '' : `${member}.`);
  const name = selection.name ?? member;
  const length = shape.length > 1 ? shape[shape.length - 1] : 0;
  if (length > MOST_COLUMNS) {
    const subject = name === undefined ? '' : ` of ${listed([name])}`;
    note(`the ${grouped(length)} columns${subject} are taken together; --all gives each a row`);
  }
  if (length === 0 || length > MOST_COLUMNS) return [{ ...selection, name: name ?? 'values' }];
  const { start, step } = selection.rulers[shape.length - 1] ?? WHOLE;
  return Array.from({ length }, (_, i) => ({
    name: `${name ?? ''}[${shape.length > 2 ? '...' : ':'}, ${start + i * step}]`,
    ...viewed(selection, (a) => a.get('...', i)),
  }));
}

/** Only an empty bin is blank. */
function sparkline(counts: readonly number[]): string {
  const most = Math.max(...counts);
  return counts.map((count) => BARS[Math.ceil((count / most) * BARS.length) - 1] ?? ' ').join('');
}

/** A duration of a second or more, in the largest unit that it fills. */
function readableDuration(duration: np.NDArray): string | undefined {
  const [unit, multiple] = np.datetimeData(duration.dtype);
  const tick = ({ h: 3600, m: 60, s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9 } as Record<string, number>)[
    unit
  ];
  const seconds = Number(duration.item()) * multiple * tick;
  const found = Object.entries(SECONDS).find(([, length]) => seconds >= length);
  return found && `${rounded(seconds / found[1], digits)} ${found[0]}`;
}

function cellOf({ measures }: Summary, key: string): string {
  const values = measures[key];
  if (!values) return MISSING;
  if (key === 'distinct' || key === 'topCount') return grouped(Number(values.item()));
  const isDuration = key === 'std' && values.dtype.kind === 'm';
  return (isDuration ? readableDuration(values) : undefined) ?? cellsOf({ values }, digits)[0];
}

function familyTable(family: Family, rows: readonly Summary[]): string[] {
  const column = (name: string, cell: (row: Summary) => string, isText = false): TableColumn => ({
    head: [name],
    cells: rows.map(cell),
    align: isText ? 'left' : 'right',
  });
  const isText = (key: string): boolean => family === 'text' && ['min', 'max', 'top'].includes(key);
  return table(screen, [
    column('column', (row) => row.name, true),
    column('count', (row) => grouped(row.count)),
    column('missing', (row) => grouped(row.missing)),
    ...MEASURES[family].map((key) =>
      column(HEADINGS[key] ?? key, (row) => cellOf(row, key), isText(key)),
    ),
    {
      ...column(
        family === 'text' ? 'commonest' : 'histogram',
        (row) => sparkline(row.histogram),
        true,
      ),
      style: 'accent',
    },
  ]);
}

function tables(summaries: readonly Summary[]): string[] {
  if (summaries.length === 0) return ['There are no columns.'];
  return (['number', 'time', 'text'] as const)
    .flatMap((family) => {
      const rows = summaries.filter((summary) => summary.family === family);
      return rows.length > 0 ? ['', ...familyTable(family, rows)] : [];
    })
    .slice(1);
}

function asJson({ family, measures, histogram, ...counts }: Summary): object {
  const entries = MEASURES[family].map((key) => {
    const values = measures[key];
    return [key, values ? new RawJson(jsonTexts({ values }, 0)[0]) : null] as const;
  });
  return { ...counts, ...Object.fromEntries(entries), histogram, sparkline: sparkline(histogram) };
}

export function stats(input: Input, print: (lines: readonly string[]) => void): void {
  const { members, isArchive, read } = choose(input);
  const summaries: Summary[] = [];
  const report = (): void =>
    print(request.json ? reportJson({ columns: summaries.map(asJson) }) : tables(summaries));
  try {
    eachMember(members, (member) => {
      const label = `Summarising ${member.name}`;
      begin({ label });
      const columns = columnsFor(read(member), isArchive ? member.name : undefined);
      if (columns.length > 1) begin({ label, total: columns.length });
      columns.forEach((column, i) => {
        summaries.push(np.scope(() => summarise(column)));
        advance(i + 1);
      });
    });
  } catch (error) {
    if (summaries.length > 0) report();
    throw error;
  }
  report();
}
