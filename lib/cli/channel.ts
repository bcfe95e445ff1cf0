// The worker's side of the conversation with the main thread.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import type { Job, Message, Outcome, Stage } from './protocol';

const job = workerData as Job;
const notes = new Set<string>();
let hasScratch = false;

export const { request, screen } = job;

function send(message: Message): void {
  parentPort?.postMessage(message);
}

export function begin(stage: Stage): void {
  send({ type: 'stage', stage });
}

export function advance(done: number): void {
  send({ type: 'advance', done });
}

/** Names a folder from which an interruption must clear the unfinished output. */
export function willWriteIn(folder: string): void {
  send({ type: 'folder', folder });
}

/** Waits until the progress bar is gone, because something else is about to use the terminal. */
export function endProgress(): void {
  send({ type: 'quiet' });
  Atomics.wait(job.quiet, 0, 0);
}

/** Tells the user, at the end and once, of a change that was made to the data. */
export function note(text: string): void {
  notes.add(text);
}

export function finish(lines: readonly string[], failure?: Outcome['failure']): void {
  send({ type: 'end', outcome: { lines, notes: [...notes], failure } });
}

/** A path for a file that lasts until the command ends. */
export function scratchFile(name: string): string {
  if (!hasScratch) mkdirSync(job.scratch, { mode: 0o700 });
  hasScratch = true;
  return join(job.scratch, name);
}
