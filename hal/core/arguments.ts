// Guards for the mistakes that a C compiler would have caught. Each takes the function's and the argument's name.
import { SimulatorError } from './errors';
import type { Ref } from './ref';

/** Describes a value for a message. Strings and arrays may hold key material, so only their kind is given. */
export function describe(value: unknown): string {
  if (value === null || value === undefined || typeof value === 'number' || typeof value === 'boolean') {
    return String(value);
  }
  if (Array.isArray(value)) return 'a plain array';
  if (typeof value !== 'object') return `a ${typeof value}`;
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return kind === 'Object' ? 'an object' : `an instance of ${kind}`;
}

export function invalidArgument(fn: string, name: string, expected: string, value: unknown): SimulatorError {
  return new SimulatorError('INVALID_ARGUMENT', `${fn}: ${name} must be ${expected}, not ${describe(value)}.`);
}

/** Checks a `uint32_t` and returns it unsigned. The signed results of `|` and `~` are accepted. */
export function checkU32(fn: string, name: string, value: unknown): number {
  if (typeof value === 'number' && (value >>> 0 === value || (value | 0) === value)) return value >>> 0;
  return unboxU32(fn, name, value);
}

/** `psa_get_key_id` can give a boxed number. This is apart from `checkU32`, so that V8 still inlines that. */
function unboxU32(fn: string, name: string, value: unknown): number {
  if (value instanceof Number) return checkU32(fn, name, value.valueOf());
  throw invalidArgument(fn, name, 'a 32-bit integer', value);
}

export function checkInteger(fn: string, name: string, value: unknown, min: number, max: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
  throw invalidArgument(fn, name, `an integer from ${min} to ${max}`, value);
}

/** Checks a `size_t` or an index, which is never negative. */
export function checkLength(fn: string, name: string, value: unknown): number {
  if (typeof value === 'number' && value >>> 0 === value) return value;
  throw invalidArgument(fn, name, 'a non-negative 32-bit integer', value);
}

/** Checks a `bool`. As in C, an integer counts as true unless it is 0. */
export function checkBool(fn: string, name: string, value: unknown): boolean {
  if (typeof value === 'boolean' || Number.isInteger(value)) return Boolean(value);
  throw invalidArgument(fn, name, 'a boolean', value);
}

/** Checks that a value is one of the `members` of the enum called `type`. */
export function checkEnum<T>(fn: string, name: string, value: unknown, type: string, members: readonly T[]): T {
  if (members.includes(value as T)) return value as T;
  throw invalidArgument(fn, name, `a ${type} (${members.join(', ')})`, value);
}

/** Checks a function of the host's, which may be asynchronous. */
export function checkListener<T>(fn: string, name: string, value: T): NonNullable<T> {
  if (typeof value === 'function') return value;
  throw invalidArgument(fn, name, 'a function', value);
}

/** Checks a function that the device runs. What followed an `await` in it would happen outside the device's time. */
export function checkFunction<T>(fn: string, name: string, value: T): NonNullable<T> {
  const checked = checkListener(fn, name, value);
  if ((checked as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] !== 'AsyncFunction') return checked;
  throw new SimulatorError(
    'INVALID_ARGUMENT',
    `${fn}: ${name} returns a promise, but firmware is synchronous. Remove async.`,
  );
}

/** Checks the result of such a function, which can be a promise without `async`. */
export function rejectAsync<T>(fn: string, result: T): T {
  if (typeof (result as Partial<PromiseLike<unknown>> | null | undefined)?.then !== 'function') return result;
  throw new SimulatorError(
    'INVALID_ARGUMENT',
    `${fn}: the function returned a promise, but firmware is synchronous. Remove async, and await outside the call.`,
  );
}

/** Checks a function pointer that may be NULL. */
export function checkCallback<T>(fn: string, name: string, value: T | null | undefined): T | null {
  return value === null || value === undefined ? null : checkFunction(fn, name, value);
}

export function checkStruct<T>(fn: string, name: string, value: T): NonNullable<T> {
  if (typeof value === 'object' && value !== null && !Array.isArray(value) && !ArrayBuffer.isView(value)) return value;
  throw invalidArgument(fn, name, 'a struct', value);
}

export function checkRef<T>(fn: string, name: string, value: Ref<T> | null | undefined): Ref<T> {
  if (typeof value === 'object' && value !== null && 'value' in value && !Object.isFrozen(value)) return value;
  throw invalidArgument(fn, name, 'a pointer made with ref()', value);
}

// Not `instanceof`: Jest runs tests in a realm whose typed arrays are not Node's.
function viewKind(value: unknown): string | undefined {
  return ArrayBuffer.isView(value) ? (value as Uint8Array)[Symbol.toStringTag] : undefined;
}

function checkRoom(fn: string, name: string, view: ArrayBufferView, byteLength: number): void {
  if (view.byteLength >= byteLength) return;
  throw new SimulatorError(
    'BUFFER_TOO_SHORT',
    `${fn}: ${name} holds ${view.byteLength} bytes, but ${byteLength} are needed. Pass a longer buffer or a shorter length.`,
  );
}

/** Checks a `uint8_t *` that must reach at least `length` bytes. */
export function checkBytes(fn: string, name: string, value: unknown, length: number): Uint8Array {
  if (viewKind(value) !== 'Uint8Array') throw invalidArgument(fn, name, 'a Uint8Array', value);
  checkRoom(fn, name, value as Uint8Array, length);
  return value as Uint8Array;
}

/** Checks a `uint32_t *` that must reach at least `count` words. */
export function checkWords(fn: string, name: string, value: unknown, count: number): Uint32Array {
  if (viewKind(value) !== 'Uint32Array') throw invalidArgument(fn, name, 'a Uint32Array', value);
  checkRoom(fn, name, value as Uint32Array, count * 4);
  return value as Uint32Array;
}

/** Rejects a misspelt member. Otherwise the default would be used with no warning. */
export function checkMembers(fn: string, value: object, known: readonly string[]): void {
  for (const key of Object.keys(value)) {
    if (!known.includes(key)) {
      throw new SimulatorError('INVALID_ARGUMENT', `${fn}: there is no member "${key}". Use: ${known.join(', ')}.`);
    }
  }
}
