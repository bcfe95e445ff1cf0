// `promises.call`, which has to find out how another thread can name the function.
import { readFunction } from '../core/arguments';
import { extensionEntries } from '../extension/load';
import { prepareFused } from '../fusion/prepared';
import { recipeOf } from '../gufunc/composed';
import { callElsewhere, popSignal } from './call';
import * as functions from './functions';
import type { Target } from './messages';

type Members = Record<string, unknown>;

function pathTo(f: object, namespace: Members): string[] | undefined {
  for (const [name, member] of Object.entries(namespace)) {
    const rest = typeof member === 'object' ? pathTo(f, member as Members) : undefined;
    if (member === f || rest) return [name, ...(rest ?? [])];
  }
  return undefined;
}

function targetOf(f: object): Target {
  const extension = extensionEntries.get(f);
  if (extension) return { extension };
  const gendot = recipeOf(f);
  if (gendot) return { gendot };
  const path = pathTo(f, functions);
  if (path) return { path };
  throw new TypeError(
    'signature' in f
      ? `promises.call: this gufunc's kernel is JavaScript, which cannot move to another thread`
      : `promises.call: 'f' must be a fused function, an extension's, a gendot, or one that np.promises has`,
  );
}

export async function call(f: unknown, ...args: unknown[]): Promise<unknown> {
  const callee = readFunction('promises.call', 'f', f);
  const { name } = callee;
  const signal = popSignal(name, args);
  // Tracing runs the user's function, so it happens on this thread.
  const fused = prepareFused(callee, args);
  return fused
    ? await callElsewhere(name, { program: fused.program }, fused.args, signal)
    : await callElsewhere(name, targetOf(callee), args, signal);
}

