// `ndcore show`.
import * as np from '../index';
import { alignmentOf, cellsOf } from './cells';
import { begin, request, screen } from './channel';
import { columnsOf, type Data, dtypeName, part, shapeText, sizeOf, unravel, viewed } from './data';
import type { Input } from './input';
import { archiveJson, arrayJson } from './json-writer';
import { type Choice, choose, eachMember, type Ruler, type Selection, WHOLE } from './select';
import { encoded, writeStandardOutput } from './streams';
import { abridgedTable, ELLIPSIS, line, table, type TableColumn } from './table';
import { counted, grouped, printable } from './text';

const MOST_COLUMNS = 100;
const MOST_PLANES = 4;
const MOST_SUBARRAY = 16;
const MOST_CELLS = 5e6;
const digits = request.digits ?? 8;
const limit = (most: number): number => (request.all ? Infinity : most);

interface View {
  readonly lines: string[];
  readonly isPartial: boolean;
}

/** The positions at both ends of an axis. */
function ends(length: number, most: number): number[] {
  const count = Math.min(length, most);
  return Array.from({ length: count }, (_, i) => (2 * i < count ? i : length - count + i));
}

function numbered(position: number, { start, step }: Ruler = WHOLE): string {
  return String(start + position * step);
}

/** Indexing reads only what it picks, in any layout. */
function picked(data: Data, ...positions: number[][]): Data {
  const index = np.ix(...positions.map((list) => np.array(list, 'int64')));
  return viewed(data, (a) => a.get(...index));
}

function tableColumn(head: string[], data: Data): TableColumn {
  const { dtype, shape } = data.values;
  if (shape.length === 1) return { head, cells: cellsOf(data, digits), align: alignmentOf(dtype) };
  const cells = new Array<string>(shape[0]).fill(`[${shape.slice(1).join(' × ')}]`);
  return { head, cells, align: 'left', style: 'dim' };
}

/** The rows of a vector or a matrix, as the table's columns, and how many of those there are in all. */
function columnsFor({ rulers, name, ...data }: Selection, rows: number[]): [TableColumn[], number] {
  const { dtype, shape } = data.values;
  if (dtype.names) {
    const all = columnsOf(picked(data, rows), limit(MOST_SUBARRAY));
    const some = ends(all.length, limit(MOST_COLUMNS)).map((i) => all[i]);
    return [some.map((c) => tableColumn([c.name, dtypeName(c.values.dtype)], c)), all.length];
  }
  if (shape.length === 1) return [[tableColumn(name ? [name] : [], picked(data, rows))], 1];
  const positions = ends(shape[1], limit(MOST_COLUMNS));
  const block = picked(data, rows, positions);
  const columns = positions.map((at, i) =>
    tableColumn([numbered(at, rulers[1])], part(block, ':', i)),
  );
  return [columns, shape[1]];
}

function planeView(plane: Selection, mostRows: number): View {
  const [length] = plane.values.shape;
  const rows = ends(length, mostRows);
  const [columns, total] = columnsFor(plane, rows);
  const labels: TableColumn = {
    head: columns[0]?.head.map(() => '') ?? [],
    cells: rows.map((row) => numbered(row, plane.rulers[0])),
    align: 'right',
    style: 'dim',
  };
  const middle = Math.ceil(rows.length / 2);
  const parts = [labels, ...columns].map((column) =>
    rows.length < length
      ? { ...column, cells: column.cells.toSpliced(middle, 0, ELLIPSIS) }
      : column,
  );
  if (request.all) return { lines: table(screen, parts), isPartial: rows.length < length };
  const { lines, shown } = abridgedTable(screen, parts, columns.length < total);
  return { lines, isPartial: rows.length < length || shown < total };
}

/** Further axes are shown a plane at a time. */
function arrayView(selection: Selection): View {
  const { values, rulers } = selection;
  const outer = values.shape.slice(0, values.dtype.names ? -1 : -2);
  if (outer.length === 0) return planeView(selection, request.rows ?? limit(20));
  const planes = ends(sizeOf(outer), limit(MOST_PLANES));
  let isPartial = planes.length < sizeOf(outer);
  const lines = planes.flatMap((flat, i) => {
    const at = unravel(flat, outer);
    const plane = { ...part(selection, ...at), rulers: rulers.slice(at.length) };
    const view = planeView(plane, request.rows ?? limit(6));
    isPartial ||= view.isPartial;
    const index = values.shape.map((_, k) => (k < at.length ? numbered(at[k], rulers[k]) : ':'));
    const before = i === 0 ? [] : flat > planes[i - 1] + 1 ? ['', ELLIPSIS, ''] : [''];
    return [...before, line(screen, `[${index.join(', ')}]`, 'accent'), ...view.lines];
  });
  return { lines, isPartial };
}

/** A lone value is printed in full, for scripts, and a lone record as a list of its fields. */
function elementLines(data: Data): string[] {
  if (!data.values.dtype.names) return cellsOf(data, request.digits ?? 17).map(printable);
  const columns = columnsOf(
    viewed(data, (a) => a.get(np.newaxis)),
    limit(MOST_SUBARRAY),
  );
  return table(screen, [
    { head: [], cells: columns.map(({ name }) => name), align: 'left', style: 'bold' },
    { head: [], cells: columns.map((column) => tableColumn([], column).cells[0]), align: 'left' },
  ]);
}

function linesOf(selection: Selection): string[] {
  const { dtype, shape, ndim, size } = selection.values;
  if (ndim === 0) return elementLines(selection);
  const rows = Math.min(shape[0], request.rows ?? limit(1));
  const across = request.all ? size / shape[0] : 1;
  if (rows * across * (dtype.names?.length ?? 1) > MOST_CELLS)
    throw new Error(`a table holds up to ${grouped(MOST_CELLS)} values; use an index or --json`);
  const { lines, isPartial } = size > 0 ? arrayView(selection) : { lines: [], isPartial: false };
  const extent =
    dtype.names && ndim === 1
      ? `${counted(size, 'row')}, ${counted(dtype.names.length, 'column')}`
      : `${dtypeName(dtype)}, shape ${shapeText(shape)}`;
  return [...lines, line(screen, extent + (isPartial ? ' (--all shows the rest)' : ''), 'dim')];
}

/** The members are read one at a time. */
export function* choiceJson(
  { members, isArchive, read }: Choice,
  label: string,
): Generator<string> {
  function* arrays(): Generator<[string, Data]> {
    for (const member of members) {
      const data = read(member);
      begin({ label, total: data.values.nbytes });
      yield [member.name, data];
    }
  }
  if (isArchive) yield* archiveJson(arrays());
  else for (const [, data] of arrays()) yield* arrayJson(data);
  yield '\n';
}

export function show(input: Input, print: (lines: readonly string[]) => void): void {
  const choice = choose(input);
  if (request.json) return writeStandardOutput(encoded(choiceJson(choice, 'Writing JSON')));
  if (choice.members.length === 0) print(['The archive is empty.']);
  eachMember(choice.members, (member) => {
    const lines = np.scope(() => linesOf(choice.read(member)));
    if (member !== choice.members[0]) print(['']);
    if (choice.isArchive) print([line(screen, member.name, 'bold')]);
    print(lines);
  });
}
