import { assign, copyAs } from '../convert/assign';
import { fromValues, toNDArray } from '../convert/from-values';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { checkDimensions, sameShape } from '../core/layout';
import { allocate, type NDArray } from '../core/ndarray';
import type { DType } from '../dtype/dtype';
import { commonDType, Weakness } from '../dtype/promotion';
import { Code } from '../dtype/table';
import { insertAxes, sliceAxis } from '../shape/views';

/** Scalars wait in a list this long before the core converts them. */
const BATCH = 1024;

/** Gathers the results of a user's function as rows, in a given dtype or in the common one of them all. */
export class Collector {
  private scalars: unknown[] = [];
  private filled = 0;
  private rows: NDArray | undefined;

  constructor(
    private readonly fn: string,
    private readonly count: number,
    private readonly requested: DType | undefined,
  ) {}

  add(value: unknown): void {
    if (typeof value !== 'object' || value === null) {
      if (this.scalars.push(value) === BATCH) this.flush();
      return;
    }
    // An array is stored at once, since the function may reuse it.
    this.flush();
    this.store(insertAxes(this.fn, toNDArray(this.fn, value, this.requested), 0));
  }

  /** Undefined if there were no results. */
  finish(): NDArray | undefined {
    this.flush();
    return this.rows;
  }

  private flush(): void {
    if (this.scalars.length > 0)
      this.store(fromValues(`${this.fn} (results)`, this.scalars, this.requested));
    this.scalars.length = 0;
  }

  private store(given: NDArray): void {
    const { fn, requested } = this;
    // A dtype without its unit or length leaves that to the results.
    const isOpen = requested === undefined || (requested.code >= Code.Time && !requested.parameter);
    const batch = requested && isOpen ? copyAs(fn, given, requested, 'C') : given;
    const fixed = isOpen ? undefined : requested;
    const shape = batch.dims.with(0, this.count);
    checkDimensions(fn, shape.length);
    let rows = (this.rows ??= allocate(fn, shape, fixed ?? batch.dtype, 'C', true));
    if (!sameShape(shape, rows.dims)) {
      throw new ValueError(
        `${fn}: the results have different shapes, ${describeShape(rows.dims.slice(1))} and ${describeShape(shape.slice(1))}`,
      );
    }
    const dtype =
      fixed ??
      (batch.dtype === rows.dtype
        ? rows.dtype
        : commonDType([rows.dtype, batch.dtype], Weakness.Strong, fn));
    if (dtype !== rows.dtype) rows = this.rows = copyAs(fn, rows, dtype, 'C');
    assign(fn, sliceAxis(rows, 0, this.filled, (this.filled += batch.dims[0])), batch);
  }
}
