// Starting walkers: one alone, or several that share out the axes of the same operands.
import { ValueError } from '../core/errors';
import { MAX_DIMS } from '../core/layout';
import { withFlatIndex } from './odometer';
import {
  type IteratorFlag,
  type OperandFlag,
  readAxisMap,
  readList,
  type Spec,
  tracksIndex,
} from './options';
import { merged, outline } from './outline';
import { Walker } from './walker';

export function startWalker(spec: Spec): Walker {
  const { fn, flags } = spec;
  const { lanes, geometry } = outline(spec);
  const indexed = tracksIndex(flags)
    ? withFlatIndex(geometry, flags.has('c_index') ? 'C' : 'F')
    : geometry;
  return new Walker(spec, lanes, flags.has('multi_index') ? indexed : merged(fn, indexed));
}

export function without<Flag>(
  flags: ReadonlySet<Flag>,
  unwanted: readonly NoInfer<Flag>[],
): Set<Flag> {
  return new Set([...flags].filter((flag) => !unwanted.includes(flag)));
}

function readLevels(fn: string, value: unknown): number[][] {
  const levels = readList(fn, 'axes', value, MAX_DIMS).map((axes) => readAxisMap(fn, 'axes', axes));
  if (levels.length < 2)
    throw new ValueError(`${fn}: 'axes' needs at least 2 lists, one for each iterator`);
  const wrong = levels.flat().find((axis, i, all) => axis < 0 || all.indexOf(axis) !== i);
  if (wrong !== undefined)
    throw new ValueError(`${fn}: axis ${wrong} in 'axes' is negative or repeated`);
  return levels;
}

const WHOLE_ARRAY_FLAGS: readonly OperandFlag[] = ['copy', 'updateifcopy', 'allocate'];

// The outermost level makes the outputs and copies; the innermost does the buffering.
function levelSpec(
  spec: Spec,
  axes: number[],
  outer: Walker | undefined,
  isInnermost: boolean,
): Spec {
  const dropped: IteratorFlag[] = isInnermost ? ['common_dtype'] : ['external_loop', 'buffered'];
  if (outer) dropped.push('copy_if_overlap');
  const operands = spec.operands.map(({ array, flags, dtype }, i) => {
    const isWhole = WHOLE_ARRAY_FLAGS.some(
      (flag) => flags.has(flag) && (flag !== 'allocate' || !array),
    );
    const isBuffered = spec.flags.has('buffered') && !isWhole;
    const own = isBuffered && !isInnermost ? without(flags, ['nbo', 'aligned', 'contig']) : flags;
    return {
      array: outer?.lanes[i].array ?? array,
      flags: outer ? without(own, WHOLE_ARRAY_FLAGS) : own,
      dtype: isBuffered === isInnermost ? dtype : undefined,
      axes: array ? axes : outer && axes.map(() => -1),
    };
  });
  return { ...spec, flags: without(spec.flags, dropped), operands, itershape: axes.map(() => -1) };
}

export function startNested(spec: Spec, axes: unknown): Walker[] {
  let outer: Walker | undefined;
  return readLevels(spec.fn, axes).map((level, depth, levels) => {
    const walker = startWalker(levelSpec(spec, level, outer, depth === levels.length - 1));
    if (outer) {
      outer.inner = walker;
      walker.restartAt(outer.odometer.offsets);
    }
    return (outer = walker);
  });
}
