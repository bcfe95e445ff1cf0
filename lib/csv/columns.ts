// The names of the columns, and which of them become fields.
import { describe, suggest } from '../core/describe';
import { IndexError, ValueError } from '../core/errors';
import type { DType } from '../dtype/dtype';
import { type ColumnType, TypeChooser } from './column-types';
import { FN, lineOf, type Notes } from './format';
import type { Settings } from './read-options';
import type { Survey } from './survey';
import { Trait } from './traits';

const MOST_SUGGESTED = 50;

export interface Column extends ColumnType {
  readonly name: string;
  /** Its position in the file. */
  readonly index: number;
  readonly isDTypeGiven: boolean;
}

/** An empty label becomes f0, f1 and so on by its position, and a repeated one x_1, x_2. */
function distinctNames(labels: readonly string[]): string[] {
  const taken = new Set(labels);
  const repeats = new Map<string, number>();
  return labels.map((label, index) => {
    const stem = label || `f${index}`;
    let count = repeats.get(stem) ?? 0;
    const spell = (): string => (count === 0 ? stem : `${stem}_${count}`);
    while ((count > 0 || label === '') && taken.has(spell())) count++;
    const name = spell();
    repeats.set(stem, count + 1);
    taken.add(name);
    return name;
  });
}

/** Without the columns that separators at the ends of the lines make. */
function namesOf({ columns }: Survey, header: readonly string[] | undefined): string[] {
  const labels = columns.map((_, i) => header?.[i] ?? '');
  const last = labels.findLastIndex((label, i) => label !== '' || columns[i].filled > 0);
  return distinctNames(labels.slice(0, Math.max(last + 1, 1)));
}

function indexOfName(option: string, name: string, indices: ReadonlyMap<string, number>): number {
  const index = indices.get(name);
  if (index !== undefined) return index;
  const hint = indices.size <= MOST_SUGGESTED ? `; ${suggest(name, [...indices.keys()])}` : '';
  throw new ValueError(`${FN}: '${option}' names ${describe(name)}, which is no column${hint}`);
}

function usedIndices(usecols: Settings['usecols'], indices: ReadonlyMap<string, number>): number[] {
  const count = indices.size;
  const used = (usecols ?? [...indices.values()]).map((key) => {
    if (typeof key === 'string') return indexOfName('usecols', key, indices);
    if (key >= -count && key < count) return key < 0 ? key + count : key;
    throw new IndexError(`${FN}: 'usecols' has ${key}, but the table has ${count} columns`);
  });
  if (new Set(used).size === used.length) return used;
  throw new ValueError(`${FN}: 'usecols' has a column twice`);
}

function noteShortRows(
  { span, rows, shortRows, columns }: Survey,
  last: number,
  notes: Notes,
): void {
  const count = rows - columns[last].filled - columns[last].count(Trait.Empty);
  if (count === 0) return;
  notes.push(() => {
    const line = lineOf(span, shortRows.first(Trait.Empty));
    const which = count === 1 ? `line ${line} has` : `${count} rows, from line ${line} on, have`;
    return `${which} fewer than ${last + 1} cells; the rest were read as missing`;
  });
}

export function chooseColumns(
  survey: Survey,
  header: readonly string[] | undefined,
  settings: Settings,
  notes: Notes,
): Column[] {
  const names = settings.names ?? namesOf(survey, header);
  noteShortRows(survey, names.length - 1, notes);
  const indices = new Map(names.map((name, index) => [name, index]));
  const used = usedIndices(settings.usecols, indices);
  const { dtype } = settings;
  const fields = dtype instanceof Map ? undefined : dtype?.structure?.fields;
  if (dtype instanceof Map) for (const name of dtype.keys()) indexOfName('dtype', name, indices);
  if (fields && fields.length !== used.length) {
    throw new ValueError(
      `${FN}: 'dtype' has ${fields.length} fields, but there are ${used.length} columns to read`,
    );
  }
  const chooser = new TypeChooser(survey, settings, notes);
  return used.map((index, k) => {
    const name = fields?.[k].name ?? names[index];
    const given: DType | undefined =
      dtype instanceof Map ? dtype.get(name) : (fields?.[k].dtype ?? dtype);
    return { ...chooser.choose(index, given), name, index, isDTypeGiven: given !== undefined };
  });
}
