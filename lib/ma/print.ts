// Masked arrays as text, with -- for what is masked.
import { denseStrides } from '../core/layout';
import { type NDArray, viewOf } from '../core/ndarray';
import { pythonList, pythonTuple } from '../core/python-text';
import { layOut, selectedShifts } from '../print/layout';
import { currentOptions } from '../print/options';
import { itemText, scalarText } from '../print/python-values';
import { array2string, reprOf, strOf } from '../print/text';
import { all } from '../ufunc/truth';
import { defaultFill } from './fill';
import { masked, type MaskedArray } from './masked-array';

const FN = 'toString';
const IMPLIED_DTYPES: readonly string[] = ['bool', 'int64', 'float64', 'complex128'];
const OPENING = 'masked_array(';

/** The element at a position in C order. */
function elementAt(a: NDArray, position: number): NDArray {
  let shift = 0;
  for (let axis = a.ndim - 1, rest = position; axis >= 0; axis--) {
    shift += (rest % a.dims[axis]) * a.steps[axis];
    rest = Math.floor(rest / a.dims[axis]);
  }
  return viewOf(a, shift, [], [], a.dtype);
}

/** One element, or one field of it, which may be an array. */
function wordOf(data: NDArray, mask: NDArray): string {
  if (data.ndim > 0) {
    const items = Array.from({ length: data.dims[0] }, (_, i) =>
      wordOf(data.get(i, '...'), mask.get(i, '...')),
    );
    return pythonList(items);
  }
  const fields = data.dtype.names?.map((name) => wordOf(data.field(name), mask.field(name)));
  if (fields) return pythonTuple(fields);
  return mask.item() ? '--' : itemText(FN, data, true);
}

function bracketed(
  data: NDArray,
  mask: NDArray,
  separator: string,
  prefix: string,
  suffix: string,
): string {
  if (data.size === 0) return '[]';
  if (data.ndim === 0) return wordOf(data, mask);
  const { threshold, edgeitems, linewidth } = currentOptions();
  const shown = {
    dims: data.dims,
    steps: denseStrides(data.dims, 1, 'C'),
    edge: data.size > threshold ? edgeitems : Infinity,
  };
  // This refuses more elements than can be printed.
  selectedShifts(FN, shown);
  const page = { width: linewidth - suffix.length, indent: prefix.length, separator };
  return layOut(FN, shown, page, (at) => wordOf(elementAt(data, at), elementAt(mask, at)));
}

/** NumPy's `str`. */
export function maskedStr({ data, hidden }: MaskedArray): string {
  const isPlain = hidden === undefined || (data.ndim === 0 && !data.dtype.names && !hidden.item());
  if (!isPlain) return bracketed(data, hidden, ' ', '', '');
  return hidden && 'fc'.includes(data.dtype.kind)
    ? itemText(FN, data, true)
    : strOf(FN, data, currentOptions());
}

function fillText({ dtype, traits }: MaskedArray): string {
  const fill = traits.fill ?? defaultFill(dtype);
  if ('SU'.includes(dtype.kind) && fill.dtype.kind === dtype.kind) return itemText(FN, fill, true);
  return fill.dtype === dtype && dtype.kind !== 'O'
    ? strOf(FN, fill, currentOptions())
    : scalarText(FN, fill, true);
}

function dtypeText(data: NDArray): string {
  const empty = reprOf(FN, viewOf(data, 0, [0], [0], data.dtype), currentOptions());
  return empty.slice(empty.indexOf('dtype=') + 'dtype='.length, -1);
}

/** NumPy's `repr`. */
export function maskedRepr(a: MaskedArray): string {
  if (a === masked) return 'masked';
  const { data, hidden, dtype } = a;
  const isOneRow = data.dims.slice(0, -1).every((length) => length === 1);
  const label = (key: string): string => {
    if (!isOneRow) return `  ${key}=`;
    return key === 'data' ? `${OPENING}data=` : `${key.padStart(`${OPENING}data`.length)}=`;
  };
  const plain = (key: string, part: NDArray): string =>
    array2string(part, { separator: ', ', prefix: label(key), suffix: ',' });
  const facts: Record<string, string> = {
    data: hidden ? bracketed(data, hidden, ', ', label('data'), ',') : plain('data', data),
    mask: hidden ? plain('mask', hidden) : 'False',
    fill_value: fillText(a),
  };
  const isImplied = dtype.isnative && IMPLIED_DTYPES.includes(dtype.name);
  if (!isImplied || data.size === 0 || (hidden && all(hidden))) facts.dtype = dtypeText(data);
  const lines = Object.entries(facts).map(([key, text]) => label(key) + text);
  return `${isOneRow ? '' : `${OPENING}\n`}${lines.join(',\n')})`;
}
