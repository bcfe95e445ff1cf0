import { AsyncLocalStorage } from 'node:async_hooks';
import { types } from 'node:util';
import { describe } from './describe';

/** Settings that a function can replace while it runs, and across its awaits if it is `async`. */
export class Scoped<State> {
  private innermost: State | undefined = undefined;
  // Tracking async context slows every promise in the process, so it starts only when first needed.
  private acrossAwaits: AsyncLocalStorage<State> | undefined = undefined;

  constructor(private readonly outermost: State) {}

  get current(): State {
    return this.innermost ?? this.acrossAwaits?.getStore() ?? this.outermost;
  }

  run<T>(fn: string, state: State, body: () => T): T {
    if (typeof body !== 'function')
      throw new TypeError(`${fn}: 'body' must be a function, not ${describe(body)}`);
    const enclosing = this.innermost;
    this.innermost = state;
    try {
      return types.isAsyncFunction(body)
        ? (this.acrossAwaits ??= new AsyncLocalStorage()).run(state, body)
        : body();
    } finally {
      this.innermost = enclosing;
    }
  }
}
