// Pairs the columns of a text with the items of a row of the result.
import { ValueError } from '../core/errors';
import { sizeOf } from '../core/layout';
import type { DType } from '../dtype/dtype';
import { elementsOf } from '../dtype/structure';
import type { Convert, Settings } from './loadtxt-options';
import type { Run } from './table';

/** Items of one dtype that lie side by side. */
export type Stretch = Omit<Run, 'column'>;

export interface ColumnRun extends Run {
  readonly convert: Convert | undefined;
}

/** The plain items in a dtype, through all its fields and sub-arrays, in order. */
export function* stretchesOf(dtype: DType, offset = 0): Generator<Stretch> {
  const { element, shape } = elementsOf(dtype);
  const count = sizeOf(shape);
  const fields = element.structure?.fields;
  if (!fields) return yield { dtype: element, offset, count };
  for (let i = 0; i < count; i++) {
    for (const field of fields)
      yield* stretchesOf(field.dtype, offset + i * element.itemsize + field.offset);
  }
}

/** How many columns a dtype takes. */
export function widthOf(dtype: DType): number {
  const { element, shape } = elementsOf(dtype);
  const fields = element.structure?.fields;
  return sizeOf(shape) * (fields?.reduce((total, field) => total + widthOf(field.dtype), 0) ?? 1);
}

/** The converter of each column. With `usecols`, keys are matched as they are written there. */
function converterFinder(
  fn: string,
  { converters, usecols }: Settings,
  width: number,
): (column: number) => Convert | undefined {
  if (typeof converters === 'function') return () => converters;
  if (usecols) return (column) => converters.get(column);
  for (const column of converters.keys()) {
    if (column < -width || column >= width)
      throw new ValueError(
        `${fn}: 'converters' has the key ${column}, but there are ${width} columns`,
      );
  }
  return (column) => converters.get(column) ?? converters.get(column - width);
}

/** Splits the stretches, of `width` items in all, where the columns jump or the converter changes. */
export function planRuns(
  fn: string,
  settings: Settings,
  stretches: Iterable<Stretch>,
  width: number,
): ColumnRun[] {
  const converterOf = converterFinder(fn, settings, width);
  const runs: ColumnRun[] = [];
  let place = 0;
  for (const { dtype, offset, count } of stretches) {
    let run: (ColumnRun & { count: number }) | undefined;
    for (let i = 0; i < count; i++, place++) {
      const column = settings.usecols?.[place] ?? place;
      const convert = converterOf(column);
      if (run && column > 0 && column === run.column + run.count && convert === run.convert) {
        run.count++;
        continue;
      }
      if (!convert && dtype.kind === 'V')
        throw new TypeError(`${fn}: text cannot be read as void without a converter`);
      runs.push((run = { column, count: 1, offset: offset + i * dtype.itemsize, dtype, convert }));
    }
  }
  return runs;
}
