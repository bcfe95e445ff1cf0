// Choosing members, columns and rows.
import { request } from './channel';
import { type Data, viewed } from './data';
import type { Input, Member } from './input';
import { counted, listed } from './text';

/** How an axis's positions are numbered in the file. */
export interface Ruler {
  readonly start: number;
  readonly step: number;
}

export interface Selection extends Data {
  /** For the leading axes. The others are whole. */
  readonly rulers: readonly Ruler[];
  /** The column, if one was chosen. */
  readonly name?: string;
}

export interface Choice {
  readonly members: readonly Member[];
  /** Whether this is an archive still, rather than one array. */
  readonly isArchive: boolean;
  read(member: Member): Selection;
}

export const WHOLE: Ruler = { start: 0, step: 1 };
const INDEX = /^(?:[-+\d\s:,.]|None|newaxis)+$/;

function rulersAfter(index: string, { values: { shape }, rulers }: Selection): Ruler[] {
  const items = index
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
  const consumed = items.filter((item) => /[\d:]/.test(item)).length;
  let axis = 0;
  return items
    .flatMap((item) => {
      if (item === '...')
        return Array.from({ length: shape.length - consumed }, () => rulers[axis++] ?? WHOLE);
      if (!/[\d:]/.test(item)) return [WHOLE];
      const [length, outer] = [shape[axis], rulers[axis++] ?? WHOLE];
      if (!item.includes(':')) return [];
      const [from, , by] = item.split(':').map((bound) => parseInt(bound));
      const step = by || 1;
      const first = Number.isNaN(from) ? (step > 0 ? 0 : length) : from < 0 ? from + length : from;
      const start = Math.max(0, Math.min(first, length - 1));
      return [{ start: outer.start + start * outer.step, step: step * outer.step }];
    })
    .concat(shape.slice(axis).map((_, i) => rulers[axis + i] ?? WHOLE));
}

/** A column's name wins over an index, which can be put in brackets to be sure. */
function narrow(selection: Selection, selector: string): Selection {
  const names = selection.values.dtype.names ?? [];
  if (names.includes(selector))
    return { ...selection, ...viewed(selection, (a) => a.field(selector)), name: selector };
  const several = selector.split(',').map((name) => name.trim());
  if (several.every((name) => names.includes(name)))
    return { ...selection, ...viewed(selection, (a) => a.field(several)) };
  const index = selector.replace(/^\[(.*)\]$/, '$1');
  if (INDEX.test(index)) {
    const data = viewed(selection, (a) => a.get(index));
    return { ...selection, ...data, rulers: rulersAfter(index, selection) };
  }
  if (names.length === 0)
    throw new Error(
      `${listed([selector])} is not an index such as '1:3, 0', and no column has a name`,
    );
  const unknown = several.filter((name) => !names.includes(name));
  throw new Error(`there is no column ${listed(unknown)}; there are ${listed(names)}`);
}

function findMember({ isArchive, members }: Input, name: string): Member {
  if (!isArchive) throw new Error('--member is for archives, and this is one array');
  const found = members.find((member) => member.name === name);
  if (found) return found;
  const names = listed(members.map((member) => member.name)) || 'none';
  throw new Error(`there is no member ${listed([name])}; there are ${names}`);
}

export function needMember({ members }: Pick<Input, 'members'>): never {
  if (members.length === 0) throw new Error('the archive is empty');
  const names = listed(members.map(({ name }) => name));
  throw new Error(`there are ${counted(members.length, 'array')}; choose with --member: ${names}`);
}

/** What the command line picks from the input. */
export function choose(input: Input): Choice {
  let { member: name, selectors } = request;
  if (name === undefined && input.isArchive && selectors.length > 0) {
    const [first] = selectors;
    const isMember = input.members.some((member) => member.name === first);
    if (isMember || (input.members.length > 1 && !INDEX.test(first)))
      [name, ...selectors] = selectors;
    else if (input.members.length !== 1) needMember(input);
  }
  return {
    members: name === undefined ? input.members : [findMember(input, name)],
    isArchive: input.isArchive && name === undefined && selectors.length === 0,
    read: (member) => selectors.reduce(narrow, { ...member.read(), rulers: [] }),
  };
}

/** Goes on past a member that cannot be read, and throws its error at the end. */
export function eachMember(members: readonly Member[], visit: (member: Member) => void): void {
  const errors: unknown[] = [];
  for (const member of members) {
    try {
      visit(member);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}
