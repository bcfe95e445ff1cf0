// How records print: as tuples, with each field formatted alike down the array.
import { MemoryError } from '../core/errors';
import { sizeOf } from '../core/layout';
import { type NDArray, viewOf } from '../core/ndarray';
import { pythonList, pythonTuple } from '../core/python-text';
import { type ElementStyle, readPrinted, styleOf } from '../print/elements';
import { selectedShifts } from '../print/layout';
import { currentOptions, type PrintOptions } from '../print/options';
import { fieldsOf, memberOf, unfolded } from './fields';

/** The values in all fields that one call may study. */
const MAX_VALUES = 2 ** 22;

interface Place {
  readonly fn: string;
  readonly array: NDArray;
  readonly shift: number;
}

interface Job {
  readonly fn: string;
  readonly options: PrintOptions;
  /** For NumPy's `str` of one record, whose floats are written in full. */
  readonly isScalar: boolean;
  studied: number;
}

/** The text of the element that many bytes from its array's first. */
type Writer = (shift: number) => string;

function valueWriter(job: Job, a: NDArray, shifts: readonly number[]): Writer {
  const { dtype } = a;
  const style = styleOf(dtype);
  const read = (shift: number): unknown => readPrinted(job.fn, a, shift, style);
  if ((job.isScalar && dtype.kind === 'f') || (a.ndim === 0 && dtype.kind === 'b'))
    return (shift) => style.scalar(read(shift), dtype);
  const format = style.formatter(shifts.map(read), dtype, job.options);
  return (shift) => format(read(shift));
}

function subarrayWriter(job: Job, a: NDArray, shifts: readonly number[]): Writer {
  const { threshold, edgeitems } = job.options;
  const { dims, steps } = unfolded(job.fn, viewOf(a, 0, [], [], a.dtype));
  const size = sizeOf(dims);
  const inner = size === 0 ? [] : selectedShifts(job.fn, { dims, steps, edge: Infinity });
  charge(job, shifts.length * sizeOf(dims.map((length) => length || 1)));
  const all = shifts.flatMap((outer) => inner.map((shift) => outer + shift));
  const writeElement = size === 0 ? String : writerOf(job, unfolded(job.fn, a), all);

  function write(axis: number, shift: number): string {
    if (axis === dims.length) return writeElement(shift);
    const length = dims[axis];
    const run = (start: number, count: number): string[] =>
      Array.from({ length: count }, (_, i) => write(axis + 1, shift + (start + i) * steps[axis]));
    if (size <= threshold || length <= 2 * edgeitems) return pythonList(run(0, length));
    // With no edge items NumPy shows everything after the gap.
    const trailing = edgeitems || length;
    return pythonList([...run(0, edgeitems), '...', ...run(length - trailing, trailing)]);
  }
  return (shift) => write(0, shift);
}

function charge(job: Job, count: number): void {
  if ((job.studied += count) <= MAX_VALUES) return;
  throw new MemoryError(
    `${job.fn}: printing these records would take more than ${MAX_VALUES} values; print a slice or a field`,
  );
}

function writerOf(job: Job, a: NDArray, shifts: readonly number[]): Writer {
  const { structure } = a.dtype;
  if (!structure) return valueWriter(job, a, shifts);
  if (structure.base) return subarrayWriter(job, a, shifts);
  charge(job, shifts.length * structure.fields.length);
  const writers = fieldsOf(a.dtype).map((field) => writerOf(job, memberOf(a, field), shifts));
  return (shift) => pythonTuple(writers.map((write) => write(shift)));
}

export const recordStyle: ElementStyle<Place> = {
  read: (fn, array, shift) => ({ fn, array, shift }),
  dtypeText: String,
  formatter(places, _dtype, options) {
    const [{ fn, array }] = places;
    const shifts = places.map(({ shift }) => shift);
    const write = writerOf({ fn, options, isScalar: false, studied: 0 }, array, shifts);
    return ({ shift }) => write(shift);
  },
  scalar({ fn, array, shift }) {
    const job = { fn, options: currentOptions(), isScalar: true, studied: 0 };
    return writerOf(job, array, [shift])(shift);
  },
};
