// Brackets, separators, gaps and line breaks. Nothing here knows about dtypes.
import { describeShape } from '../core/describe';
import { MemoryError } from '../core/errors';

// Beyond these, printing would take minutes or exhaust the JavaScript heap.
const MAX_ELEMENTS = 2 ** 21;
const MAX_CHARACTERS = 2 ** 27;

/** The elements to show: along each axis all, or `edge` at either end with a gap between. */
export interface Selection {
  readonly dims: readonly number[];
  readonly steps: readonly number[];
  readonly edge: number;
}

export interface Page {
  readonly width: number;
  /** The columns before the first bracket. */
  readonly indent: number;
  readonly separator: string;
}

const GAP = -1;

/** NumPy measures text in code points, so each of these takes one column, not two. */
function surrogatePairsIn(text: string): number {
  return text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0;
}

function tooLong(fn: string, dims: readonly number[], limit: string): MemoryError {
  return new MemoryError(
    `${fn}: printing an array of shape ${describeShape(dims)} would take more than ${limit}; print a slice, or lower 'threshold' or 'edgeitems'`,
  );
}

function shownIndices({ dims, edge }: Selection): number[][] {
  // NumPy always shows the last item.
  const trailing = Math.max(edge, 1);
  const range = (start: number, length: number) => Array.from({ length }, (_, i) => start + i);
  return dims.map((length) =>
    length > 2 * edge
      ? [...range(0, edge), GAP, ...range(length - trailing, trailing)]
      : range(0, length),
  );
}

/** The byte shifts of the selected elements of a non-empty array, in C order. */
export function selectedShifts(fn: string, selection: Selection): number[] {
  const { dims, steps, edge } = selection;
  const count = dims.reduce((total, length) => total * Math.min(length, 2 * edge), 1);
  if (count > MAX_ELEMENTS) throw tooLong(fn, dims, `${MAX_ELEMENTS} elements`);
  return shownIndices(selection).reduce(
    (shifts, indices, axis) => {
      const inner: number[] = [];
      for (const shift of shifts)
        for (const i of indices) if (i !== GAP) inner.push(shift + i * steps[axis]);
      return inner;
    },
    [0],
  );
}

/** Nests and wraps the words that `wordAt` gives for byte shifts. There is at least one axis. */
export function layOut(
  fn: string,
  selection: Selection,
  { width, indent, separator }: Page,
  wordAt: (shift: number) => string,
): string {
  const { dims, steps } = selection;
  const shown = shownIndices(selection);
  const mark = separator.trimEnd();
  const lines: string[] = [];
  let line = '';
  // Each line but the first holds its own indentation.
  let lineStart = indent;
  let written = 0;

  function write(text: string): void {
    written += text.length;
    if (written > MAX_CHARACTERS) throw tooLong(fn, dims, `${MAX_CHARACTERS} characters`);
    line += text;
  }

  function breakLine(count: number, margin: number): void {
    write('\n'.repeat(count));
    lines.push(line);
    [line, lineStart] = ['', 0];
    write(' '.repeat(margin));
  }

  function writeRow(axis: number, shift: number): void {
    const margin = indent + axis + 1;
    // Room is kept for the closing brackets, or for the separator if that is longer than one.
    const limit = width - axis - Math.max(mark.length, 1);
    shown[axis].forEach((i, position) => {
      const word = i === GAP ? '...' : wordAt(shift + i * steps[axis]);
      if (position > 0) write(separator);
      const column = lineStart + line.length;
      const surplus = surrogatePairsIn(word);
      if (column > margin && column + word.length - surplus > limit) {
        line = line.trimEnd();
        breakLine(1, margin);
      }
      write(word);
      lineStart -= surplus;
    });
  }

  function writeBlock(axis: number, shift: number): void {
    const inner = dims.length - 1 - axis;
    write('[');
    if (inner === 0) writeRow(axis, shift);
    else {
      shown[axis].forEach((i, position) => {
        if (position > 0) {
          write(mark);
          breakLine(inner, indent + axis + 1);
        }
        if (i === GAP) write('...');
        else writeBlock(axis + 1, shift + i * steps[axis]);
      });
    }
    write(']');
  }

  writeBlock(0, 0);
  return lines.join('') + line;
}
