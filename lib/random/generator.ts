// The public generator. The files beside it read each method's arguments.
import type { Element, NameOfData, Reduced } from '../convert/value-types';
import { checkArgumentCount, type Integer, readInteger } from '../core/arguments';
import { ValueError } from '../core/errors';
import type { ShapeLike } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import type { DTypeLike } from '../dtype/dtype';
import type { Chosen, WithDType } from '../dtype/option';
import type { TypedArray } from '../dtype/typed-arrays';
import type { Like } from '../shape/inputs';
import { drawChoice } from './choice';
import { drawIntegers } from './integers';
import { drawNormal, drawStandard, drawUniform, standardScalar } from './reals';
import { type Lineage, readSeed, type Seed, startOf } from './seed';
import { drawPermutation, shuffleInPlace } from './shuffle';
import { type GeneratorState, readState, writeState } from './state';
import { NORMAL, Stream, UNIFORM } from './stream';
import type {
  AxisOption,
  ChoiceOptions,
  IntegersOptions,
  Into,
  Many,
  MaybeSized,
  NormalOptions,
  Parameter,
  Scalar,
  Sized,
  UniformOptions,
  Unsized,
} from './types';

const MOST_CHILDREN_AT_ONCE = 2 ** 16;
/** Only this module can construct a generator. */
const KEY = Symbol('Generator');

/**
 * A stream of random numbers, the same as NumPy's for the same seed. Make one with `defaultRng`.
 * It is predictable, and so not for cryptography.
 * @example
 * np.random.defaultRng(1) instanceof np.random.Generator; // true
 */
export class Generator {
  readonly #stream: Stream;
  #lineage: Lineage;

  private constructor(key: symbol, lineage: Lineage) {
    if (key !== KEY)
      throw new TypeError('Generator: make one with np.random.defaultRng, not with new');
    this.#stream = new Stream(startOf(lineage));
    this.#lineage = lineage;
  }

  /** @internal */
  static [KEY](lineage: Lineage): Generator {
    return new Generator(KEY, lineage);
  }

  /**
   * A copy of the state, as plain data. Assign it to any generator to go on from there.
   * @example
   * const [rng, other] = [np.random.defaultRng(), np.random.defaultRng()];
   * other.state = JSON.parse(JSON.stringify(rng.state));
   * other.random() === rng.random(); // true
   */
  get state(): GeneratorState {
    return writeState(this.#stream.position, this.#lineage);
  }

  set state(value: GeneratorState) {
    const [position, lineage] = readState(value);
    this.#stream.position = position;
    this.#lineage = lineage ?? this.#lineage;
  }

  /**
   * New generators with independent streams. They follow from the seed and the number spawned
   * before, whatever has been drawn.
   * @example
   * np.random.defaultRng(42).spawn(2).map((child) => child.integers(100)); // [49, 7]
   */
  spawn(nChildren: Integer): Generator[] {
    checkArgumentCount('spawn', arguments.length, 1);
    const count = readInteger('spawn', 'nChildren', nChildren);
    const { entropy, spawnKey, spawned } = this.#lineage;
    const most = Math.min(MOST_CHILDREN_AT_ONCE, 2 ** 32 - 1 - spawned);
    if (count < 0 || count > most)
      throw new ValueError(`spawn: 'nChildren' must be from 0 to ${most}, not ${count}`);
    this.#lineage = { entropy, spawnKey, spawned: spawned + count };
    return Array.from({ length: count }, (_, i) =>
      Generator[KEY]({ entropy, spawnKey: [...spawnKey, spawned + i], spawned: 0 }),
    );
  }

  /**
   * Uniform values from 0 up to, but not including, 1. `dtype` is `'float64'` or `'float32'`.
   * @example
   * const rng = np.random.defaultRng(42);
   * rng.random(); // 0.7739560485559633
   * rng.random({ size: [2, 3], dtype: 'float32' }).shape; // [2, 3]
   */
  random(options?: null | WithDType<DTypeLike, Unsized & { out?: null }>): number;
  random<T extends DTypeLike = never>(
    options: ShapeLike | WithDType<T, Sized & { out?: null }>,
  ): NDArray<Chosen<T, 'float64'>>;
  random<Out extends NDArray | TypedArray>(options: Into<Out>): Like<Out>;
  random(options?: unknown): unknown {
    if (arguments.length === 0) return standardScalar('random', this.#stream, UNIFORM);
    checkArgumentCount('random', arguments.length, 1);
    return drawStandard('random', this.#stream, UNIFORM, options);
  }

  /**
   * Normal values with mean 0 and standard deviation 1. `dtype` is `'float64'` or `'float32'`.
   * @example
   * np.random.defaultRng(42).standardNormal().toFixed(6); // '0.304717'
   */
  standardNormal(options?: null | WithDType<DTypeLike, Unsized & { out?: null }>): number;
  standardNormal<T extends DTypeLike = never>(
    options: ShapeLike | WithDType<T, Sized & { out?: null }>,
  ): NDArray<Chosen<T, 'float64'>>;
  standardNormal<Out extends NDArray | TypedArray>(options: Into<Out>): Like<Out>;
  standardNormal(options?: unknown): unknown {
    if (arguments.length === 0) return standardScalar('standardNormal', this.#stream, NORMAL);
    checkArgumentCount('standardNormal', arguments.length, 1);
    return drawStandard('standardNormal', this.#stream, NORMAL, options);
  }

  /**
   * Uniform values from `low` to `high`, which broadcast against each other and `size`.
   * @example
   * const rng = np.random.defaultRng(42);
   * rng.uniform(10, 20); // 17.739560485559632
   * rng.uniform(0, [1, 10], [5, 2]).shape; // [5, 2]
   */
  uniform(options?: UniformOptions<Scalar> & Unsized): number;
  uniform(low: Scalar, high?: Scalar, options?: null | Unsized): number;
  uniform(options: UniformOptions<Parameter> & MaybeSized): NDArray<'float64'>;
  uniform(
    low: Parameter,
    high?: Parameter | Sized,
    size?: ShapeLike | null | MaybeSized,
  ): NDArray<'float64'>;
  uniform(...args: unknown[]): unknown {
    return drawUniform(this.#stream, args);
  }

  /**
   * Normal values with mean `loc` and standard deviation `scale`, which broadcast against each other
   * and `size`.
   * @example
   * const rng = np.random.defaultRng(42);
   * rng.normal(100, 15).toFixed(3); // '104.571'
   * rng.normal({ scale: [1, 2], size: [5, 2] }).shape; // [5, 2]
   */
  normal(options?: NormalOptions<Scalar> & Unsized): number;
  normal(loc: Scalar, scale?: Scalar, options?: null | Unsized): number;
  normal(options: NormalOptions<Parameter> & MaybeSized): NDArray<'float64'>;
  normal(
    loc: Parameter,
    scale?: Parameter | Sized,
    size?: ShapeLike | null | MaybeSized,
  ): NDArray<'float64'>;
  normal(...args: unknown[]): unknown {
    return drawNormal(this.#stream, args);
  }

  /**
   * Integers from `low` up to, but not including, `high`; with one bound, from 0 up to it. The bounds
   * broadcast. `dtype` is any integer type or bool, by default `'int64'`. A single value beyond 2^53
   * is a bigint.
   * @example
   * const rng = np.random.defaultRng(42);
   * rng.integers(1, 6, { size: 5, endpoint: true }).toArray(); // [1, 5, 4, 3, 3]
   */
  integers<T extends DTypeLike = never>(
    bound: Scalar,
    options?: IntegersOptions<T> & Unsized & { high?: Scalar | null },
  ): Reduced<Chosen<T, 'int64'>>;
  integers<T extends DTypeLike = never>(
    low: Scalar,
    high: Scalar | null,
    options?: null | (IntegersOptions<T> & Unsized),
  ): Reduced<Chosen<T, 'int64'>>;
  integers<T extends DTypeLike = never>(
    bound: Parameter,
    options?: IntegersOptions<T> & MaybeSized & { high?: Parameter | null },
  ): NDArray<Chosen<T, 'int64'>>;
  integers<T extends DTypeLike = never>(
    low: Parameter,
    high: Parameter | null,
    options?: ShapeLike | null | (IntegersOptions<T> & MaybeSized),
  ): NDArray<Chosen<T, 'int64'>>;
  integers<T extends DTypeLike = never>(
    low: Parameter,
    high: Parameter | null,
    size: ShapeLike,
    options: IntegersOptions<T>,
  ): NDArray<Chosen<T, 'int64'>>;
  integers(...args: unknown[]): unknown {
    return drawIntegers(this.#stream, args);
  }

  /**
   * A sample of an array's items along an axis, or of the integers from 0 up to `a`. With neither
   * `size` nor `axis`, a 1-D array gives a JavaScript value. An array of more dimensions always gives
   * an array; pass `axis` to have it typed so.
   * @example
   * np.random.defaultRng(42).choice(['a', 'b', 'c'], { p: [0.1, 0.1, 0.8] }); // 'c'
   * np.random.defaultRng(42).choice(10, { size: 3, replace: false }).toArray(); // [9, 0, 6]
   */
  choice(a: Integer, options?: null | (ChoiceOptions & Unsized)): number;
  choice(a: Integer, options: ShapeLike | (ChoiceOptions & Sized)): NDArray<'int64'>;
  choice<T extends readonly Many[]>(a: T, options?: null | (ChoiceOptions & Unsized)): Like<T>;
  choice<T extends Many>(
    a: T,
    options?: null | (ChoiceOptions & Unsized & { axis?: undefined }),
  ): Element<NameOfData<T>>;
  choice<T extends Many>(
    a: T,
    options: ShapeLike | (ChoiceOptions & MaybeSized & AxisOption),
  ): Like<T>;
  choice(a: unknown, options?: unknown): unknown {
    checkArgumentCount('choice', arguments.length, 2);
    return drawChoice(this.#stream, a, options);
  }

  /**
   * A copy of an array shuffled along an axis, or the integers from 0 up to `x` in random order.
   * @example
   * np.random.defaultRng(42).permutation(5).toArray(); // [4, 2, 3, 1, 0]
   */
  permutation(x: Integer): NDArray<'int64'>;
  permutation<T extends Many>(x: T, options?: Integer | AxisOption): Like<T>;
  permutation(x: unknown, options?: unknown): NDArray {
    checkArgumentCount('permutation', arguments.length, 2);
    return drawPermutation(this.#stream, x, options);
  }

  /**
   * Shuffles an array along an axis, or a typed array or any list, in place.
   * @example
   * const cards = ['a', 'b', 'c', 'd', 'e'];
   * np.random.defaultRng(42).shuffle(cards);
   * cards; // ['e', 'c', 'd', 'b', 'a']
   */
  shuffle(x: NDArray | TypedArray | unknown[], options?: Integer | AxisOption): void {
    checkArgumentCount('shuffle', arguments.length, 2);
    shuffleInPlace(this.#stream, x, options);
  }
}

/**
 * A PCG64 generator, seeded as NumPy seeds it. Without a seed, the system's entropy is used. A
 * generator is returned as it is.
 * @example
 * np.random.defaultRng(42).integers(0, 10, 4).toArray(); // [0, 7, 6, 4]
 */
export function defaultRng(seed?: Seed | Generator | null): Generator {
  checkArgumentCount('defaultRng', arguments.length, 1);
  return seed instanceof Generator ? seed : Generator[KEY](readSeed('defaultRng', seed));
}
