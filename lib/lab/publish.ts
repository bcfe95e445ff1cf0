// Turns the rows that the core registers under `lab.` into functions.
import { addon } from '../core/native';
import { builtinGufunc } from '../gufunc/native-gufunc';
import type { ObjectLoop } from '../gufunc/object-loop';
import { Described } from '../ufunc/kernel';
import { elementwise } from '../ufunc/ufunc';
import type { Inputs, LabGufunc, LabUfunc, Outcome } from './types';

/** `Settings` are the places of the inputs that have no say in the result's dtype. */
export function labUfunc<I extends Inputs, O extends Outcome, Settings extends number = never>(
  name: string,
): LabUfunc<I, O, Settings> {
  const id = addon.findUfunc(`lab.${name}`);
  const described = addon.describeUfunc(id);
  const ufunc = elementwise(`lab.${name}`, described[Described.Inputs], 1, id);
  return ufunc as LabUfunc<I, O, Settings>;
}

/** `O` is a tuple where there are several outputs. */
export function labGufunc<
  I extends Inputs,
  O extends Outcome | Outcome[],
  Settings extends number = never,
>(name: string, objectLoop?: ObjectLoop): LabGufunc<I, O, Settings> {
  return builtinGufunc(`lab.${name}`, objectLoop);
}
