// The `ndcore` command. The library's calls block, so they run on a worker, and this thread stays
// free to draw the progress bar and to answer Ctrl-C.
import { readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { readCommandLine, type Request } from './arguments';
import { isBrokenPipe, reasonOf } from './failure';
import { helpText } from './help';
import { ProgressBar, unfinishedFiles } from './progress-bar';
import type { Job, Message, Outcome } from './protocol';
import type { Screen } from './table';
import { printable } from './text';

const { env, stderr, stdout } = process;

function tell(message: string): void {
  stderr.write(`ndcore: ${printable(message)}\n`);
}

function fail(message: string, status: number): void {
  tell(message);
  process.exitCode = status;
}

function screenOf({ width }: Request): Screen {
  const detected = stdout.isTTY ? stdout.columns || 80 : Infinity;
  return { width: width ?? detected, color: stdout.isTTY && !env.NO_COLOR && env.TERM !== 'dumb' };
}

function report({ lines, notes, failure }: Outcome): void {
  for (let i = 0; i < lines.length; i += 1000)
    stdout.write(`${lines.slice(i, i + 1000).join('\n')}\n`);
  if (failure) fail(failure.message, failure.status);
  else for (const note of notes) tell(`note: ${note}`);
}

function run(request: Request): void {
  const job: Job = {
    request,
    screen: screenOf(request),
    scratch: join(tmpdir(), `ndcore-${process.pid}-${Math.random().toString(36).slice(2)}`),
    quiet: new Int32Array(new SharedArrayBuffer(4)),
  };
  const bar = new ProgressBar(stderr);
  const folders = new Set<string>();

  function tidy(): void {
    bar.close();
    for (const path of [...[...folders].flatMap(unfinishedFiles), job.scratch]) {
      try {
        rmSync(path, { recursive: true, force: true });
      } catch (error) {
        tell(`note: ${path} is left behind: ${reasonOf(error)}`);
      }
    }
  }

  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      tidy();
      // Unlike an exit, this does not wait for the worker's call, and it stops a shell's loop too.
      process.kill(process.pid, signal);
    });
  }

  const worker = new Worker(join(__dirname, 'cli-worker.js'), { workerData: job });
  worker.on('message', (message: Message) => {
    if (message.type === 'advance') return bar.advance(message.done);
    if (message.type === 'stage') return bar.begin(message.stage);
    if (message.type === 'folder') return void folders.add(message.folder);
    bar.close();
    if (message.type === 'end') return report(message.outcome);
    Atomics.store(job.quiet, 0, 1);
    Atomics.notify(job.quiet, 0);
  });
  worker.on('error', (error) => {
    bar.close();
    fail(reasonOf(error), 1);
  });
  worker.on('exit', tidy);
}

function version(): string {
  const manifest = readFileSync(join(__dirname, '..', 'package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

stdout.on('error', (error) => {
  if (!isBrokenPipe(error)) fail(`standard output: ${reasonOf(error)}`, 1);
});
// There is nowhere left to report this.
stderr.on('error', () => undefined);

try {
  const wish = readCommandLine(process.argv.slice(2));
  if (wish.type === 'help') stdout.write(helpText(wish.command));
  else if (wish.type === 'version') stdout.write(`${version()}\n`);
  else run(wish.request);
} catch (error) {
  fail(reasonOf(error), 2);
}
