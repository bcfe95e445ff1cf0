// Index arrays and masks. The core finds the cells, and the values move here.
import { copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { cellsOf, checkCellCount } from '../core/cells';
import { ValueError } from '../core/errors';
import { bufferOf, byteOffsetOf, type NDArray } from '../core/ndarray';
import { adopt, standIn } from '../core/stand-in';
import { dtypes } from '../dtype/dtype';
import type { Picks } from '../dtype/family';
import { gatherInFront } from '../indexing/gather';
import { alignValues, type Selection } from '../indexing/selection';
import type { Kernel } from '../ufunc/kernel';
import { checkWriteable, pick, spreadOnto } from './elements';
import { evaluate } from './evaluate';

/** The cell numbers in a new array from the core, in the order of its memory. */
function numbersIn(fn: string, picked: NDArray): Float64Array {
  checkCellCount(fn, picked.size);
  return new Float64Array(bufferOf(fn, picked), byteOffsetOf(picked), picked.size);
}

function inCOrder(fn: string, picked: NDArray): Float64Array {
  checkCellCount(fn, picked.size);
  return numbersIn(fn, copyAs(fn, picked, picked.dtype, 'C'));
}

export function gatherObjects(fn: string, a: NDArray, read: Picks['read']): NDArray {
  const picked = read(standIn(a));
  return adopt(fn, picked, pick(cellsOf(fn, a.storage), numbersIn(fn, picked)));
}

export function scatterObjects(fn: string, target: NDArray, values: NDArray, picks: Picks): void {
  checkWriteable(fn, target);
  const picked = picks.read(standIn(target));
  const [positions, items] = [inCOrder(fn, picked), spreadOnto(fn, values, picked.dims)];
  const cells = cellsOf(fn, target.storage);
  for (let i = 0; i < items.length; i++) cells[positions[i]] = items[i];
}

function checkOperandCount(fn: string, { nin, nout }: Kernel, b: unknown): void {
  if (nout !== 1) throw new ValueError(`${fn}: only ufuncs with one output work in place`);
  if (nin === 2 && b === undefined) throw new ValueError(`${fn}: needs a second operand`);
  if (nin === 1 && b !== undefined) throw new ValueError(`${fn}: takes no second operand`);
}

/** If a step throws, those before it are undone. */
export function applyAtObjects(fn: string, kernel: Kernel, selection: Selection, b: unknown): void {
  checkOperandCount(fn, kernel, b);
  const { view } = selection;
  const given = b === undefined ? undefined : toNDArray(fn, b, dtypes.object);
  checkWriteable(fn, view);
  const picked = gatherInFront(fn, { ...selection, view: standIn(view) });
  const positions = inCOrder(fn, picked);
  const values = given && spreadOnto(fn, alignValues(fn, selection, given), picked.dims);
  const cells = cellsOf(fn, view.storage);
  const before = pick(cells, positions);
  try {
    positions.forEach((at, i) => {
      cells[at] = evaluate(fn, kernel, values ? [cells[at], values[i]] : [cells[at]]);
    });
  } catch (error) {
    positions.forEach((at, i) => (cells[at] = before[i]));
    throw error;
  }
  view.storage.checkLive(fn);
}
