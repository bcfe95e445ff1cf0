// The moving part of an nditer: its place, its range and its buffers. Arguments are already valid.
import { assign } from '../convert/assign';
import { sizeOf } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { boxAt, Chunk, viewIn } from './chunk';
import { Odometer } from './odometer';
import type { Spec } from './options';
import type { Geometry, Lane } from './outline';

const NO_AXES: readonly number[] = [];

export type Settings = Pick<Spec, 'fn' | 'flags' | 'buffersize'>;

export class Walker {
  readonly odometer: Odometer;
  begin = 0;
  end: number;
  /** Whether a `for…of` has been given the present step. */
  started = false;
  /** The next of `nestedIters`, which restarts wherever this one goes. */
  inner: Walker | undefined = undefined;
  private readonly external: boolean;
  private readonly chunked: boolean;
  /** Loaded when a step is first looked at. */
  private chunk: Chunk | undefined = undefined;

  /** `geometry` is relative to the outer walker's place, if there is one. */
  constructor(
    readonly settings: Settings,
    readonly lanes: readonly Lane[],
    readonly geometry: Geometry,
    public base: readonly number[] = NO_AXES,
  ) {
    const { flags, buffersize } = settings;
    this.odometer = new Odometer(this.rebased());
    this.end = this.odometer.size;
    this.external = flags.has('external_loop');
    const grows = flags.has('grow_inner') && this.rowLength >= buffersize;
    this.chunked =
      lanes.some((lane) => lane.converted) || (flags.has('buffered') && this.external && !grows);
  }

  get finished(): boolean {
    return this.odometer.position >= this.end;
  }

  private get rowLength(): number {
    return this.odometer.axes[0]?.size ?? 1;
  }

  private rebased(): Geometry {
    const { axes, origins } = this.geometry;
    return { axes, origins: origins.map((origin, i) => origin + (this.base[i] ?? 0)) };
  }

  private box(): number[] {
    const limit = Math.min(this.settings.buffersize, this.end - this.odometer.position);
    return boxAt(this.odometer, this.lanes, limit);
  }

  /** The elements in a step of an external loop. */
  private runLength(): number {
    if (this.chunked) return this.chunk?.length ?? sizeOf(this.box());
    const { counters, position } = this.odometer;
    return Math.min(this.rowLength - (counters[0] ?? 0), this.end - position);
  }

  view(i: number): NDArray {
    const { odometer, external } = this;
    const lane = this.lanes[i];
    if (this.chunked) {
      const chunk = (this.chunk ??= new Chunk(
        this.settings.fn,
        this.lanes,
        odometer,
        this.box(),
        external,
      ));
      const [buffer, at] = [chunk.buffers[i], odometer.position - chunk.start];
      chunk.shown = external ? chunk.length : at + 1;
      if (buffer && external) return viewIn(lane, buffer, 0, buffer.dims, buffer.steps);
      if (buffer) return viewIn(lane, buffer, at * buffer.steps[0], NO_AXES, NO_AXES);
    }
    if (!external) return viewIn(lane, lane.array, odometer.offsets[i], NO_AXES, NO_AXES);
    const step = odometer.axes[0]?.strides[i] ?? 0;
    return viewIn(lane, lane.array, odometer.offsets[i], [this.runLength()], [step]);
  }

  views(): NDArray[] {
    const views = new Array<NDArray>(this.lanes.length);
    for (let i = 0; i < views.length; i++) views[i] = this.view(i);
    return views;
  }

  /** Returns whether there is another step. */
  advance(): boolean {
    const { odometer, chunk } = this;
    if (this.finished) return false;
    if (this.external) odometer.seek(odometer.position + this.runLength());
    else odometer.step();
    if (chunk && odometer.position >= chunk.start + chunk.length) this.flush();
    if (this.finished) return false;
    this.inner?.restartAt(odometer.offsets);
    return true;
  }

  seek(position: number): void {
    this.flush();
    this.odometer.seek(position);
    this.started = false;
    if (!this.finished) this.inner?.restartAt(this.odometer.offsets);
  }

  /** `offsets` are those of the outer walker. */
  restartAt(offsets: readonly number[]): void {
    // The outer walker's flat index, if it has one, comes last and is not ours.
    this.base = offsets.slice(0, this.lanes.length);
    this.odometer.geometry = this.rebased();
    this.seek(this.begin);
  }

  /** Writes the buffers back and drops them. */
  flush(): void {
    const { chunk } = this;
    this.chunk = undefined;
    chunk?.writeBack();
  }

  /** Brings the user's arrays up to date. */
  settle(): void {
    this.inner?.settle();
    this.flush();
    for (const { array, original } of this.lanes)
      if (original) assign(this.settings.fn, original, array);
  }

  copy(): Walker {
    this.chunk?.writeBack();
    const twin = new Walker(this.settings, this.lanes, this.geometry, this.base);
    twin.odometer.seek(this.odometer.position);
    return Object.assign(twin, { begin: this.begin, end: this.end, started: this.started });
  }
}
