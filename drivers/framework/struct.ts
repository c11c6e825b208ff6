import { checkMembers, checkStruct } from '../../hal/core/arguments';
import { SimulatorError } from '../../hal/core/errors';

/** The body of a struct's function, `T(overrides)`: its defaults, with the given members replaced. */
export function makeStruct<T extends object>(type: string, defaults: Readonly<T>, overrides?: Partial<T>): T {
  const struct = { ...defaults } as T;
  if (overrides === undefined) return struct;
  checkMembers(type, checkStruct(type, 'overrides', overrides), Object.keys(defaults));
  for (const key of Object.keys(overrides) as (keyof T)[]) {
    const value = overrides[key];
    if (value !== undefined) struct[key] = value;
  }
  return struct;
}

/** The body of `T_init(x)`. */
export function initStruct<T extends object>(fn: string, struct: T, defaults: Readonly<T>): void {
  if (Object.isFrozen(checkStruct(fn, 'the argument', struct))) {
    throw new SimulatorError('INVALID_ARGUMENT', `${fn}: the struct is a constant. Pass one of your own.`);
  }
  Object.assign(struct, defaults);
}

/** Reads a `T_Params *` that may be NULL. The result is a copy, so later changes to the caller's have no effect. */
export function readParams<T extends object>(fn: string, params: T | null | undefined, defaults: Readonly<T>): T {
  return makeStruct(
    fn,
    defaults,
    params === null || params === undefined ? undefined : checkStruct(fn, 'params', params),
  );
}

/** Whether a `hwAttrs` has no settings. C allows no empty struct, so TI gives it one unused member. */
export const isReserved = (hwAttrs: object): boolean => 'reserved1' in hwAttrs || 'dummy' in hwAttrs;
