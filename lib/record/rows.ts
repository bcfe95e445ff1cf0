// Finds the records in JavaScript data, where a list may be an axis, a record or a sub-array.
import { types } from 'node:util';
import { discoverShape } from '../convert/survey';
import { Complex } from '../core/complex';
import { checkDimensions, MAX_DIMS } from '../core/layout';
import { NDArray } from '../core/ndarray';
import type { DType } from '../dtype/dtype';
import { elementsOf } from '../dtype/structure';
import { isTypedArray } from '../dtype/typed-arrays';

export type RowObject = Readonly<Record<string, unknown>>;

/** Any object whose keys are its content: a literal, or an instance of the user's own class. */
export function isRowObject(value: unknown): value is RowObject {
  if (typeof value !== 'object' || value === null) return false;
  if (Object.getPrototypeOf(value) === Object.prototype) return true;
  return !(
    Array.isArray(value) ||
    value instanceof NDArray ||
    value instanceof Complex ||
    ArrayBuffer.isView(value) ||
    types.isDate(value)
  );
}

/** Whether the value is nested no deeper than one item of the dtype. First elements decide. */
function fits(value: unknown, dtype: DType): boolean {
  const { element, shape } = elementsOf(dtype);
  const fields = element.structure?.fields;
  if (value instanceof NDArray)
    return value.ndim <= shape.length && (value as NDArray).dtype.names?.[0] === fields?.[0].name;
  if (isTypedArray(value)) return shape.length > 0 || 'SV'.includes(element.kind);
  if (isRowObject(value)) {
    const first = fields?.[0];
    return !!first && Object.hasOwn(value, first.name) && fits(value[first.name], first.dtype);
  }
  if (!Array.isArray(value)) return true;
  let inner: unknown = value;
  for (let axis = 0; axis < shape.length; axis++) {
    if (isRowList(inner, element)) return true;
    inner = (inner as unknown[])[0];
    if (!Array.isArray(inner)) return fits(inner, element) || (axis + 1 < shape.length && !fields);
  }
  return isRowList(inner, element);
}

function isRowList(value: unknown, dtype: DType): boolean {
  const fields = dtype.structure?.fields;
  if (!fields || !Array.isArray(value) || value.length !== fields.length) return false;
  return fields.every((field, i) => fits(value[i], field.dtype));
}

/** The shape of the array that the data makes. The outermost list that fits the fields is a record. */
export function shapeOfData(fn: string, data: unknown, dtype: DType): number[] {
  if (!dtype.structure) return discoverShape(fn, data, dtype);
  const shape: number[] = [];
  let first = data;
  for (; Array.isArray(first) && shape.length <= MAX_DIMS; first = first[0]) {
    if (isRowList(first, dtype)) return shape;
    shape.push(first.length);
  }
  if (first instanceof NDArray) shape.push(...first.dims);
  else if (isTypedArray(first)) shape.push(first.length);
  // A list of bare values is a record that does not fit, which is reported when it is read.
  else if (!isRowObject(first) && shape.at(-1) !== 0) shape.pop();
  checkDimensions(fn, shape.length);
  return shape;
}
