// A generator's state, and the calls of the samplers in native/kernels/random.
import { readElement } from '../convert/to-values';
import type { Element } from '../convert/value-types';
import type { Integer } from '../core/arguments';
import { Memory } from '../core/memory';
import { allocate, NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { outermost, Storage } from '../core/storage';
import { type DType, dtypes } from '../dtype/dtype';
import { DEFAULTS, putCall } from '../gufunc/arguments';
import { GufuncKernel } from '../gufunc/native-gufunc';

/** A place in a stream, under the names that NumPy gives its parts. */
export interface Position {
  readonly state: bigint;
  readonly inc: bigint;
  readonly hasUint32: boolean;
  readonly uinteger: number;
}

export const UNIFORM = new GufuncKernel('random_uniform');
export const NORMAL = new GufuncKernel('random_normal');
export const INTEGERS = new GufuncKernel('random_integers');
export const PERMUTATION = new GufuncKernel('random_permutation');
export const DISTINCT = new GufuncKernel('random_distinct');
export const WEIGHTED = new GufuncKernel('random_weighted');
export const WEIGHTED_DISTINCT = new GufuncKernel('random_weighted_distinct');

/** A 1-D array whose items repeat along the result, or a scalar that fits the result's dtype. */
export type Parameter = NDArray | number | bigint;

const STATE_WORDS = 6;
const STATE_BYTES = 8 * STATE_WORDS;
/** Where a stream's buffer has two scalar parameters, and the values read ahead, after two states. */
const PARAMETERS_AT = 2 * STATE_BYTES;
const AHEAD_AT = PARAMETERS_AT + 16;
const MOST_AHEAD = 256;
/** Reading ahead starts after this many like draws in a row. */
const SHORTEST_RUN = 8;

function writeScalar(view: DataView, at: number, dtype: DType, value: number | bigint): void {
  if (dtype === dtypes.float64) view.setFloat64(at, value as number, true);
  else if (dtype === dtypes.float32) view.setFloat32(at, value as number, true);
  // Narrower integers are the first bytes of these.
  else if (typeof value === 'bigint') view.setBigUint64(at, value, true);
  else {
    view.setUint32(at, value, true);
    view.setUint32(at + 4, Math.floor(value / 2 ** 32), true);
  }
}

/**
 * A sampler reads one state and writes another, which becomes current only if the call succeeds.
 *
 * Crossing into the core costs far more than a draw, so a run of like scalar draws is served from
 * values drawn ahead. The current state stays at the start of those. Before anything else happens,
 * `settle` moves it past just the ones that were used.
 */
export class Stream {
  private readonly storage: Storage;
  private readonly view: DataView;
  private current: NDArray;
  private next: NDArray;
  // The present run of scalar draws.
  private sampler = UNIFORM;
  private first: Integer = 0;
  private second: Integer = 0;
  private ahead: NDArray;
  private runLength = 0;
  private drawn = 0;
  private used = 0;

  constructor(position: Position) {
    const memory = new Memory(new ArrayBuffer(AHEAD_AT + 8 * MOST_AHEAD));
    this.storage = new Storage(memory, 0, memory.buffer.byteLength);
    this.storage.region = outermost; // a generator outlives the scope that made it
    this.view = memory.view;
    this.current = this.part(0, STATE_WORDS, dtypes.uint64);
    this.next = this.part(STATE_BYTES, STATE_WORDS, dtypes.uint64);
    this.ahead = this.part(AHEAD_AT, 0, dtypes.float64);
    this.position = position;
  }

  get position(): Position {
    this.settle('state');
    const word = (i: number): bigint => this.view.getBigUint64(this.current.offset + 8 * i, true);
    return {
      state: (word(1) << 64n) | word(0),
      inc: (word(3) << 64n) | word(2),
      hasUint32: word(4) !== 0n,
      uinteger: Number(word(5)),
    };
  }

  set position({ state, inc, hasUint32, uinteger }: Position) {
    this.drawn = this.used = this.runLength = 0;
    [state, state >> 64n, inc, inc >> 64n, BigInt(hasUint32), BigInt(uinteger)].forEach((word, i) =>
      this.view.setBigUint64(this.current.offset + 8 * i, word, true),
    );
  }

  /** Fills a contiguous array in the order of its memory. */
  fill(
    fn: string,
    sampler: GufuncKernel,
    out: NDArray,
    first?: Parameter,
    second?: Parameter,
  ): NDArray {
    this.settle(fn);
    this.runLength = 0;
    const { storage, offset, size, dtype, access } = out;
    const flat = NDArray.over(storage, offset, [size], [dtype.itemsize], dtype, access);
    this.call(fn, sampler, flat, first, second);
    this.commit();
    return out;
  }

  array(
    fn: string,
    sampler: GufuncKernel,
    shape: readonly number[],
    dtype: DType,
    first?: Parameter,
    second?: Parameter,
  ): NDArray {
    return this.fill(fn, sampler, allocate(fn, shape, dtype, 'C', false), first, second);
  }

  scalar(
    fn: string,
    sampler: GufuncKernel,
    dtype: DType,
    first: Integer,
    second: Integer,
  ): Element {
    const continues =
      sampler === this.sampler &&
      dtype === this.ahead.dtype &&
      first === this.first &&
      second === this.second;
    if (!continues || this.used === this.drawn) {
      this.settle(fn);
      if (!continues) this.runLength = 0;
      // Narrow integers share bits within a call, so an array of them is not a run of scalars.
      const isLong = this.runLength >= SHORTEST_RUN && dtype.itemsize >= 4;
      const count = isLong ? Math.min(this.runLength, MOST_AHEAD) : 1;
      const ahead = this.part(AHEAD_AT, count, dtype);
      this.call(fn, sampler, ahead, first, second);
      this.sampler = sampler;
      this.first = first;
      this.second = second;
      this.ahead = ahead;
      this.drawn = count;
      this.runLength = Math.min(this.runLength + count, MOST_AHEAD);
    }
    return dtype === dtypes.float64
      ? this.view.getFloat64(AHEAD_AT + 8 * this.used++, true)
      : readElement(fn, this.ahead, dtype.itemsize * this.used++);
  }

  private settle(fn: string): void {
    if (this.drawn === 0) return;
    if (this.used < this.drawn) {
      const used = this.part(AHEAD_AT, this.used, this.ahead.dtype);
      this.call(fn, this.sampler, used, this.first, this.second);
    }
    this.commit();
    this.drawn = this.used = 0;
  }

  private commit(): void {
    const { current } = this;
    this.current = this.next;
    this.next = current;
  }

  private part(at: number, length: number, dtype: DType): NDArray {
    return NDArray.over(this.storage, at, [length], [dtype.itemsize], dtype);
  }

  private operand(at: number, dtype: DType, parameter: Parameter): NDArray {
    if (typeof parameter === 'object') return parameter;
    writeScalar(this.view, at, dtype, parameter);
    return this.part(at, 1, dtype);
  }

  private call(
    fn: string,
    sampler: GufuncKernel,
    out: NDArray,
    first?: Parameter,
    second?: Parameter,
  ): void {
    const { kernel, signature } = sampler.parts;
    const inputs =
      first === undefined || second === undefined
        ? [this.current]
        : [
            this.current,
            this.operand(PARAMETERS_AT, out.dtype, first),
            this.operand(PARAMETERS_AT + 8, out.dtype, second),
          ];
    const request = new Request(fn);
    request.put(kernel.id);
    putCall(request, signature, inputs, { ...DEFAULTS, outputs: [this.next, out] });
    request.invoke(operations.callGufunc);
  }
}
