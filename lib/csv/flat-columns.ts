// The columns that records are written as: one for each innermost field and sub-array element.
import { sizeOf } from '../core/layout';
import type { DType } from '../dtype/dtype';
import { checkColumnCount, type Place } from '../text-files/rows';

export interface FlatColumn extends Place {
  readonly name: string;
  readonly maskOffset: number;
}

function countColumns({ structure }: DType): number {
  if (!structure) return 1;
  if (structure.base) return sizeOf(structure.shape) * countColumns(structure.base);
  return structure.fields.reduce((count, { dtype }) => count + countColumns(dtype), 0);
}

function indexText(position: number, shape: readonly number[]): string {
  let text = '';
  for (const length of shape.toReversed()) {
    text = `[${position % length}]${text}`;
    position = Math.floor(position / length);
  }
  return text;
}

/** Named as in `pos.x` and `rgb[0]`. A mask has the same fields, but perhaps at other offsets. */
export function flatColumnsOf(fn: string, record: DType, maskRecord = record): FlatColumn[] {
  checkColumnCount(fn, countColumns(record));
  const columns: FlatColumn[] = [];

  function visit(
    name: string,
    dtype: DType,
    offset: number,
    mask: DType,
    maskOffset: number,
  ): void {
    const { structure } = dtype;
    if (!structure) {
      columns.push({ name, dtype, column: 0, offset, maskOffset });
    } else if (structure.base) {
      const { base, shape } = structure;
      const count = countColumns(base) === 0 ? 0 : sizeOf(shape);
      for (let i = 0; i < count; i++) {
        const [at, maskAt] = [offset + i * base.itemsize, maskOffset + i * mask.base.itemsize];
        visit(name + indexText(i, shape), base, at, mask.base, maskAt);
      }
    } else {
      structure.fields.forEach((field, i) => {
        const flag = mask.structure?.fields?.[i] ?? { dtype: mask, offset: 0 };
        const inner = dtype === record ? field.name : `${name}.${field.name}`;
        visit(inner, field.dtype, offset + field.offset, flag.dtype, maskOffset + flag.offset);
      });
    }
  }
  visit('', record, 0, maskRecord, 0);
  return columns;
}
