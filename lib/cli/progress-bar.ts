// The progress bar. It is drawn by the main thread, which is idle, so it moves during any call.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { WriteStream } from 'node:tty';
import type { Stage } from './protocol';
import { byteSize, clip, printable, widthOf } from './text';

const DELAY_MS = 400;
const FRAME_MS = 80;
const CELLS = 24;
const RUNNER_CELLS = 6;
const ERASE = '\r\x1b[K';

/** The files that this process is writing in a folder, to rename them when they are whole. */
export function unfinishedFiles(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => name.startsWith(`.ndcore-${process.pid}-`));
    return names.map((name) => join(folder, name));
  } catch {
    return []; // The writer reports a folder that is missing.
  }
}

function cells(from: number, to: number): string {
  return '░'.repeat(from) + '█'.repeat(to - from) + '░'.repeat(CELLS - to);
}

export class ProgressBar {
  private stage: Stage | undefined;
  private done = 0;
  private frame = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly stream: WriteStream) {
    if (stream.isTTY && process.env.TERM !== 'dumb')
      this.timer = setTimeout(() => this.draw(), DELAY_MS);
  }

  begin(stage: Stage): void {
    this.stage = stage;
    this.done = 0;
  }

  advance(done: number): void {
    this.done = done;
  }

  /** Leaves no trace, and draws no more. */
  close(): void {
    if (this.timer && this.frame > 0) this.stream.write(ERASE);
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private gauge({ total, inBytes }: Stage): string {
    const amount = inBytes && this.done > 0 ? `  ${byteSize(this.done)}` : '';
    if (total) {
      const share = Math.min(this.done / total, 1);
      const percent = String(Math.floor(100 * share)).padStart(3);
      return `${cells(0, Math.round(share * CELLS))} ${percent}%${amount}`;
    }
    const track = CELLS - RUNNER_CELLS;
    const from = track - Math.abs((this.frame % (2 * track)) - track);
    return cells(from, from + RUNNER_CELLS) + amount;
  }

  private draw(): void {
    this.timer = setTimeout(() => this.draw(), FRAME_MS);
    const { stage } = this;
    if (!stage) return;
    for (const file of stage.writesIn ? unfinishedFiles(stage.writesIn) : [])
      this.done = statSync(file, { throwIfNoEntry: false })?.size ?? this.done;
    const width = (this.stream.columns || 80) - 1;
    const gauge = `${this.gauge(stage)}  ${process.uptime().toFixed(1)} s`;
    const label = clip(printable(stage.label), Math.max(width - widthOf(gauge) - 2, 8));
    this.stream.write(ERASE + clip(`${label}  ${gauge}`, width));
    this.frame++;
  }
}
