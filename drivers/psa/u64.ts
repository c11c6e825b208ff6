import { invalidArgument } from '../../hal/core/arguments';

/** A `uint64_t`, given as a bigint or a safe integer; null for anything else. */
export function toU64(value: unknown): bigint | null {
  if (value instanceof Number) return toU64(value.valueOf());
  const integer = Number.isSafeInteger(value) ? BigInt(value as number) : value;
  return typeof integer === 'bigint' && BigInt.asUintN(64, integer) === integer ? integer : null;
}

export function checkU64(fn: string, name: string, value: unknown): bigint {
  const integer = toU64(value);
  if (integer !== null) return integer;
  throw invalidArgument(fn, name, 'an unsigned 64-bit bigint or safe integer', value);
}
