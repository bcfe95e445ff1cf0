import { addon } from '../core/native';
import { type DType, dtypeOfCode, dtypes } from '../dtype/dtype';

// Indexed by the core's nd_identity.
const IDENTITIES = [null, 0, 1, -1, -Infinity];

/** Places in the reply of `describeUfunc`. */
export const enum Described {
  Identity,
  Inputs,
  Outputs,
  Settings,
  Loops,
}

/** Errors say `lab.gini`, but the function's own name is `gini`. */
export function withoutNamespace(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

export function describeLoops(
  loops: readonly (readonly Pick<DType, 'type'>[])[],
  nin: number,
): string[] {
  return loops
    .map((loop) => loop.map(({ type }) => type))
    .map((types) => `${types.slice(0, nin).join(',')}->${types.slice(nin).join(',')}`);
}

/** A ufunc in the core's registry. */
export class Kernel {
  private cachedLoops: readonly (readonly DType[])[] | undefined = undefined;
  private cachedSettings: number | undefined = undefined;
  private cachedTakesFloats: boolean | undefined = undefined;

  constructor(
    readonly name: string,
    readonly nin: number,
    readonly nout: number,
    readonly id = addon.findUfunc(name),
  ) {}

  /** For each loop, the dtypes of its inputs and then of its outputs. */
  get loops(): readonly (readonly DType[])[] {
    if (this.cachedLoops) return this.cachedLoops;
    const all = Array.from(addon.describeUfunc(this.id).subarray(Described.Loops), (type) =>
      dtypeOfCode(2 * type),
    );
    const count = this.nin + this.nout;
    return (this.cachedLoops = Array.from({ length: all.length / count }, (_, i) =>
      all.slice(i * count, (i + 1) * count),
    ));
  }

  /** A bit for each input that is a setting and not data. */
  get settings(): number {
    return (this.cachedSettings ??= addon.describeUfunc(this.id)[Described.Settings]);
  }

  get identity(): number | boolean | null {
    const identity = IDENTITIES[addon.describeUfunc(this.id)[Described.Identity]];
    const logical = identity !== null && this.loops.every((loop) => loop[this.nin] === dtypes.bool);
    return logical ? identity !== 0 : identity;
  }

  /** Whether some loop has only `float64` inputs. */
  get takesFloats(): boolean {
    return (this.cachedTakesFloats ??= this.loops.some((loop) =>
      loop.slice(0, this.nin).every((dtype) => dtype === dtypes.float64),
    ));
  }
}
