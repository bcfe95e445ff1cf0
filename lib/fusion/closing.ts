// The reduction that may end a traced function.
import { readIntegers, readOptions } from '../core/arguments';
import { allocate, type NDArray } from '../core/ndarray';
import { type DType, readOptionalDType } from '../dtype/dtype';
import { mean } from '../ufunc/mean';
import type { ReduceOptions } from '../ufunc/reduce';
import { max, min, prod, sum } from '../ufunc/reductions';
import { all, any } from '../ufunc/truth';
import { type Graph, probe, type Value } from './graph';
import { refuseOptions } from './operations';
import type { ReductionName } from './program';

export interface Closing {
  readonly name: ReductionName;
  readonly input: Value;
  /** Plain data, but for `initial`. */
  readonly options: ReduceOptions;
  readonly dtype: DType;
}

const EAGER = { sum, prod, min, max, mean, any, all };
const KEYS = ['axis', 'dtype', 'out', 'keepdims', 'initial', 'where'] as const;

export function readClosing(
  graph: Graph,
  name: ReductionName,
  value: Value,
  options: unknown,
): Closing {
  const input = graph.asArray(value);
  const settings = { ...readOptions(name, options, KEYS) };
  refuseOptions(graph, name, settings, ['out', 'where']);
  const { axis, keepdims, initial } = settings;
  // The eager function knows which options it takes. Axes can be checked only against a call's shape.
  const one = allocate(name, [1], input.sample.dtype, 'C', true);
  const eager = EAGER[name] as (a: NDArray, options: unknown) => NDArray;
  const { dtype } = probe(() => eager(one, { ...settings, axis: 0 }));
  return {
    name,
    input,
    dtype,
    options: {
      axis: typeof axis === 'object' && axis !== null ? readIntegers(name, 'axis', axis) : axis,
      keepdims,
      dtype: readOptionalDType(name, settings.dtype)?.str,
      initial:
        initial === undefined || initial === null
          ? initial
          : graph.constant(name, initial).read?.([]),
    },
  };
}
