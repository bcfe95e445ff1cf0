// The text form of tofile.
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { sizeOf } from '../core/layout';
import { hasOrder, type NDArray, viewOf } from '../core/ndarray';
import { replaceFile } from '../io/replace-file';
import { reshaped } from '../shape/reshape';
import { parseTemplate } from './percent';
import { percentCell } from './percent-cells';
import { checkEncodable, rowPieces } from './rows';

const GATHER_BYTES = 1 << 20;

/** The elements in C order, as arrays of one row. Only small parts are ever copied. */
function* runsOf(fn: string, a: NDArray): Generator<NDArray> {
  if (a.size === 0) return;
  if (a.ndim < 2 || a.nbytes <= GATHER_BYTES || hasOrder(a, 'C'))
    return yield reshaped(fn, a, [1, a.size]);
  const [length, ...inner] = a.dims;
  const rows = Math.floor(GATHER_BYTES / (sizeOf(inner) * a.itemsize));
  for (let row = 0; row < length; row += Math.max(rows, 1)) {
    const dims = rows === 0 ? inner : [Math.min(rows, length - row), ...inner];
    yield* runsOf(fn, viewOf(a, row * a.steps[0], dims, a.steps.slice(-dims.length), a.dtype));
  }
}

/** Writes the elements in C order with `sep` between them, each in Python's `format` if there is one. */
export function writeSeparated(
  fn: string,
  path: string,
  a: NDArray,
  sep: string,
  format = '',
): void {
  const { literals, conversions } = parseTemplate(fn, format || '%s');
  if (conversions.length !== 1)
    throw new ValueError(`${fn}: 'format' must hold one % conversion, not ${describe(format)}`);
  const separator = Buffer.from(checkEncodable(fn, sep));
  const place = { dtype: a.dtype, column: 0, offset: 0 };
  const style = { before: literals[0], conversion: conversions[0] };

  function* pieces(): Generator<Uint8Array> {
    let runs = 0;
    for (const values of runsOf(fn, a)) {
      if (runs++ > 0) yield separator;
      yield* rowPieces(fn, {
        values,
        cells: [percentCell(fn, values, place, style, true)],
        groupsPerRow: values.size,
        betweenGroups: sep,
        afterGroup: literals[1],
        afterRow: '',
      });
    }
  }
  replaceFile(fn, path, pieces());
}
