// What happens when a call raises a floating-point flag.
import { checkArgumentCount, readChoice, readOptions } from './arguments';
import { FloatingPointError } from './errors';
import { Scoped } from './scoped';
import { warn } from './warnings';

/** `'warn'` goes to `process.emitWarning`, once per function and kind; `'print'` to standard error. */
export type ErrorMode = 'ignore' | 'warn' | 'raise' | 'print';

/** The treatment of division by zero, overflow, underflow and invalid operations such as 0 / 0. */
export interface ErrorState {
  divide: ErrorMode;
  over: ErrorMode;
  under: ErrorMode;
  invalid: ErrorMode;
}

/** Changes to the error state. `all` sets whichever kinds are not named. */
export type ErrorSettings = { readonly [Kind in keyof ErrorState | 'all']?: ErrorMode | null };

const MODES: readonly ErrorMode[] = ['ignore', 'warn', 'raise', 'print'];

// In the order of the NPY_FPE_ bits.
const KINDS = ['divide', 'over', 'under', 'invalid'] as const;
const DESCRIPTIONS = ['divide by zero', 'overflow', 'underflow', 'invalid value'];

const states = new Scoped<ErrorState>({
  divide: 'warn',
  over: 'warn',
  under: 'ignore',
  invalid: 'warn',
});

function withSettings(fn: string, settings: unknown): ErrorState {
  const options = readOptions(fn, settings, ['all', ...KINDS]);
  const state = { ...states.current };
  for (const kind of KINDS) {
    const all = readChoice(fn, 'all', options.all ?? undefined, MODES, state[kind]);
    state[kind] = readChoice(fn, kind, options[kind] ?? undefined, MODES, all);
  }
  return state;
}

/** @internal Each `errstate` has an object of its own. */
export function currentErrorState(): Readonly<ErrorState> {
  return states.current;
}

/** @internal Acts on the NPY_FPE_ flags that the operation `fn` raised. */
export function reportFloatErrors(fn: string, flags: number): void {
  const state = states.current;
  KINDS.forEach((kind, bit) => {
    if (!(flags & (1 << bit)) || state[kind] === 'ignore') return;
    const message = `${DESCRIPTIONS[bit]} encountered in ${fn}`;
    if (state[kind] === 'raise') throw new FloatingPointError(message);
    warn(message, state[kind] === 'warn' ? 'RuntimeWarning' : 'print');
  });
}

/**
 * How floating-point errors are treated now.
 * @example
 * np.geterr(); // { divide: 'warn', over: 'warn', under: 'ignore', invalid: 'warn' }
 */
export function geterr(): ErrorState {
  checkArgumentCount('geterr', arguments.length, 0);
  return { ...states.current };
}

/**
 * Changes how floating-point errors are treated, and returns the earlier settings.
 * @example
 * const earlier = np.seterr({ divide: 'ignore' });
 * np.divide([1], 0).toArray(); // [Infinity]
 * np.seterr(earlier);
 */
export function seterr(settings?: ErrorSettings | ErrorMode): ErrorState {
  checkArgumentCount('seterr', arguments.length, 1);
  const earlier = geterr();
  Object.assign(states.current, withSettings('seterr', settings));
  return earlier;
}

/**
 * Runs `body` with other settings for floating-point errors, and returns its result. An `async`
 * function keeps them across its awaits, without affecting other work.
 * @example
 * np.errstate({ invalid: 'ignore' }, () => np.sqrt([-1]).toArray()); // [NaN]
 */
export function errstate<T>(settings: ErrorSettings, body: () => T): T {
  checkArgumentCount('errstate', arguments.length, 2);
  return states.run('errstate', withSettings('errstate', settings), body);
}
