import { addon } from '../core/native';

/** A ufunc in the core's registry. */
export class Kernel {
  readonly id: number;

  constructor(
    readonly name: string,
    readonly nin: number,
    readonly nout: number,
  ) {
    this.id = addon.findUfunc(name);
  }
}
