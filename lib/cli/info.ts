// `ndcore info`.
import * as np from '../index';
import { request, screen } from './channel';
import { type Data, dtypeName, fieldsOf, gapsOf, shapeText, sizeOf } from './data';
import type { Input, Member } from './input';
import { reportJson } from './json-writer';
import { choose, eachMember } from './select';
import { line, table, type TableColumn } from './table';
import { byteSize, counted, grouped, listed } from './text';

interface ArrayFacts {
  readonly dtype: string;
  readonly shape: readonly number[];
  readonly size: number;
  readonly nbytes: number;
  readonly bigEndian: boolean;
  readonly order?: 'C' | 'F';
  readonly missing?: number;
  readonly columns?: readonly { name: string; dtype: string; missing?: number }[];
}

function missingIn(data: Data): number | undefined {
  if (data.values.dtype.names) return undefined;
  const gaps = gapsOf(data);
  return gaps ? np.countNonzero(gaps) : 0;
}

function headerFacts({ dtype, shape, order }: ReturnType<Member['header']>): ArrayFacts {
  const size = sizeOf(shape);
  const columns = dtype.names?.map((name) => ({
    name,
    dtype: dtypeName(dtype.fields?.[name][0] as np.DType),
  }));
  const nbytes = size * dtype.itemsize;
  return {
    dtype: dtypeName(dtype),
    shape,
    size,
    nbytes,
    bigEndian: !dtype.isnative,
    order,
    columns,
  };
}

/** Missing values are counted only in text, which has to be read anyway. */
function factsOf({ format }: Input, member: Member): ArrayFacts {
  if (format === 'npy' || format === 'npz') return headerFacts(member.header());
  const data = member.read();
  const facts = headerFacts(data.values);
  const fields = fieldsOf(data);
  const columns = facts.columns?.map((column, i) => ({ ...column, missing: missingIn(fields[i]) }));
  return { ...facts, missing: missingIn(data), columns };
}

function properties(rows: readonly (readonly [string, string | undefined])[]): string[] {
  return rows.flatMap(([key, value]) =>
    value === undefined
      ? []
      : line(screen, key.padEnd(9), 'dim') + line({ ...screen, width: screen.width - 9 }, value),
  );
}

function textColumn(name: string, cells: string[], align: 'left' | 'right' = 'left'): TableColumn {
  return { head: [name], cells, align };
}

function arrayLines({ dtype, shape, size, nbytes, columns, ...facts }: ArrayFacts): string[] {
  const lines = properties([
    ['dtype', dtype + (facts.bigEndian ? ', big-endian' : '')],
    ['shape', shapeText(shape) + (facts.order === 'F' ? ', in Fortran order' : '')],
    ['size', `${counted(size, columns ? 'row' : 'value')}, ${byteSize(nbytes)} in memory`],
    ['missing', facts.missing ? grouped(facts.missing) : undefined],
  ]);
  if (!columns) return lines;
  const parts = [
    textColumn(
      'column',
      columns.map((column) => column.name),
    ),
    textColumn(
      'dtype',
      columns.map((column) => column.dtype),
    ),
  ];
  const missing = columns.map((c) => (c.missing === undefined ? '' : grouped(c.missing)));
  if (missing.some(Boolean)) parts.push(textColumn('missing', missing, 'right'));
  return [...lines, '', ...table(screen, parts)];
}

function archiveLines(members: readonly (ArrayFacts & { name: string })[]): string[] {
  if (members.length === 0) return [];
  const parts = [
    textColumn(
      'member',
      members.map(({ name }) => name),
    ),
    textColumn(
      'dtype',
      members.map(({ dtype }) => dtype),
    ),
    textColumn(
      'shape',
      members.map(({ shape }) => shapeText(shape)),
    ),
    textColumn(
      'size',
      members.map(({ nbytes }) => byteSize(nbytes)),
      'right',
    ),
  ];
  const names = members.map(({ columns = [] }) => listed(columns.map(({ name }) => name)));
  if (names.some(Boolean)) parts.push(textColumn('columns', names));
  return ['', ...table(screen, parts)];
}

export function info(input: Input, print: (lines: readonly string[]) => void): void {
  const { members, isArchive } = choose(input);
  const { label, format, bytes } = input;
  const file = { file: request.input, format, bytes };
  const heading = properties([
    ['file', label],
    ['format', `${format}, ${byteSize(bytes)}`],
    ['members', isArchive ? grouped(members.length) : undefined],
    ['member', request.member],
  ]);
  if (!isArchive) {
    const facts = factsOf(input, members[0]);
    return print(
      request.json ? reportJson({ ...file, ...facts }) : [...heading, ...arrayLines(facts)],
    );
  }
  const found: (ArrayFacts & { name: string })[] = [];
  try {
    eachMember(members, (member) => found.push({ name: member.name, ...factsOf(input, member) }));
  } finally {
    print(
      request.json ? reportJson({ ...file, members: found }) : [...heading, ...archiveLines(found)],
    );
  }
}
