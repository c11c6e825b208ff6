import { checkBool, checkEnum, checkInteger, checkMembers, checkStruct, checkU32, invalidArgument } from '../arguments';
import { SimulatorError } from '../errors';
import type { PeripheralDeclaration } from './peripheral';
import { fieldsOf, type Access, type RegisterLayout } from './registers';

const fn = 'attach';
const ACCESS: readonly Access[] = ['RW', 'RO', 'WO', 'W1C'];

/** Checks a user's declaration, because a mistake in it would make a register behave wrongly with no error. */
export function checkDeclaration(declaration: PeripheralDeclaration<string>, registerBytes = 4): void {
  checkMembers(fn, checkStruct(fn, 'declaration', declaration), ['name', 'base', 'registers']);
  if (typeof declaration.name !== 'string') throw invalidArgument(fn, 'name', 'a string', declaration.name);
  const base = checkU32(fn, 'base', declaration.base);
  if (base % registerBytes !== 0) throw invalidArgument(fn, 'base', `a multiple of ${registerBytes}`, base);
  const checkBits = (name: string, bits: unknown): void => {
    if (checkU32(fn, name, bits) >= 256 ** registerBytes) throw invalidArgument(fn, name, 'a byte on this chip', bits);
  };

  const seen = new Map<number, RegisterLayout[]>();
  for (const [name, register] of Object.entries(checkStruct(fn, 'registers', declaration.registers))) {
    checkMembers(fn, checkStruct(fn, name, register), ['offset', 'reset', 'access', 'fields', 'secret']);
    checkBool(fn, `${name}.secret`, register.secret ?? false);
    const offset = checkInteger(fn, `${name}.offset`, register.offset, 0, 0xfffffffc - base);
    if (offset % registerBytes !== 0)
      throw invalidArgument(fn, `${name}.offset`, `a multiple of ${registerBytes}`, offset);
    checkBits(`${name}.reset`, register.reset ?? 0);
    if (register.fields !== undefined) checkStruct(fn, `${name}.fields`, register.fields);
    for (const [fieldName, field] of fieldsOf(name, register)) {
      checkMembers(fn, field, ['mask', 'access', 'values']);
      if (register.fields !== undefined) checkBits(`the mask of ${name}.${fieldName}`, field.mask);
      checkEnum(fn, `the access of ${name}.${fieldName}`, field.access, 'kind of access', ACCESS);
    }

    const sharing = [...(seen.get(offset) ?? []), register];
    seen.set(offset, sharing);
    const kinds = sharing.map(({ access }) => access).sort();
    if (sharing.length > 1 && kinds.join() !== 'RO,WO') {
      throw new SimulatorError(
        'INVALID_ARGUMENT',
        `${fn}: ${name} shares its offset with another register. Only one 'RO' and one 'WO' register may.`,
      );
    }
  }
}
