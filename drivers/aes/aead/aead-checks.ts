// The checks of CCM's and GCM's arguments.
import { checkBool, checkEnum, checkLength, checkStruct, checkU32, invalidArgument } from '../../../hal/core/arguments';
import { SimulatorError } from '../../../hal/core/errors';
import { exactBytes } from '../../cryptoutils/checks';
import type { CryptoKey } from '../../cryptoutils/CryptoKey';
import { overlap } from '../../framework';
import { BLOCK_BYTES, type AeadBackEnd, type AeadMode, type BufferKind } from '../back-end';
import { checkAligned, checkOverlap, inputLengthOf, type Operation } from '../checks';
import type { Direction } from '../handle';

/** The kinds of call that add to a segmented message. */
export type Part = 'aad' | 'data' | 'finalize';

/** The operation's names in a callback's union, besides `oneStepOperation`. */
export const SEGMENTED_VIEWS = ['segmentedAADOperation', 'segmentedDataOperation', 'segmentedFinalizeOperation'];

/** How one mode's driver differs from the other. `O` is its one-step operation. */
export interface AeadRules<O = never> {
  readonly mode: AeadMode;
  readonly macLengths: readonly number[];
  /** The operation type that each kind of call gives its callback. */
  readonly types: Readonly<Record<'oneStep' | Part, Readonly<Record<Direction, number>>>>;
  /** The name of the nonce as an argument, the call that sets it, and its lengths. */
  readonly nonce: { readonly name: string; readonly setter: string; readonly least: number; readonly most: number };
  /** Why a one-step call returns ERROR for its nonce or IV; null if it does not. */
  readonly nonceFault?: (fn: string, operation: O) => string | null;
  /** Checks a one-step operation's nonce or IV, and gives exactly its bytes. */
  readonly nonceOf: (fn: string, operation: O) => Uint8Array;
  /** Turns the caller's operation into the callback's argument. */
  readonly toUnion: (operation: object) => object;
}

/** One call's payload. Both buffers have exactly its length. */
export interface Payload {
  readonly input: Uint8Array;
  readonly output: Uint8Array;
}

/** Rejects a request for the driver to make the nonce. */
export function checkNotGenerated(fn: string, name: string, value: unknown): void {
  if (checkBool(fn, name, value)) throw invalidArgument(fn, name, 'false', value);
}

/** CCM's nonce shares 15 bytes of the first block with the payload's length. */
export function checkCcmCapacity(fn: string, nonceLength: number, payloadLength: number): void {
  const limit = 256 ** (15 - nonceLength);
  if (!(payloadLength >= limit)) return;
  throw new SimulatorError(
    'INVALID_ARGUMENT',
    `${fn}: with a nonce of ${nonceLength} bytes, CCM takes at most ${limit - 1} bytes of input, not ${payloadLength}. Use a shorter nonce.`,
  );
}

export function checkMacLength(fn: string, name: string, value: unknown, { macLengths }: AeadRules): number {
  return checkEnum(fn, name, value, 'length that the mode has', macLengths);
}

export function readPayload(fn: string, operation: Operation): Payload {
  const length = inputLengthOf(fn, operation);
  const input = exactBytes(fn, 'operation.input', operation.input, length);
  const output = exactBytes(fn, 'operation.output', operation.output, length);
  checkOverlap(fn, input, output, length);
  return { input, output };
}

/** SUCCESS, or the status for a buffer that TI's driver would find unaligned. */
export function checkPayload(
  fn: string,
  backEnd: AeadBackEnd,
  { input, output }: Payload,
  inputKind: BufferKind,
): number {
  return (
    checkAligned(fn, backEnd, 'input', input, inputKind) || checkAligned(fn, backEnd, 'output', output, 'aeadOutput')
  );
}

/** What the calls that take associated data are given. */
export interface AadOperation {
  readonly aad: Uint8Array | null;
  readonly aadLength: number;
}

export function readAad(fn: string, operation: AadOperation): Uint8Array {
  const length = checkLength(fn, 'operation.aadLength', checkStruct(fn, 'operation', operation).aadLength);
  return exactBytes(fn, 'operation.aad', operation.aad, length);
}

/** What the calls that end a message are given. */
export interface FinalOperation extends Operation {
  readonly mac: Uint8Array | null;
  readonly macLength: number;
}

export function readMac(fn: string, operation: FinalOperation, output: Uint8Array, rules: AeadRules): Uint8Array {
  const length = checkMacLength(fn, 'operation.macLength', operation.macLength, rules);
  const mac = exactBytes(fn, 'operation.mac', operation.mac, length);
  if (!overlap(mac, output)) return mac;
  throw new SimulatorError(
    'INVALID_ARGUMENT',
    `${fn}: the MAC overlaps the output, and one would overwrite the other. Leave the MAC out of inputLength, or give it a buffer of its own.`,
  );
}

export interface OneStepOperation extends AadOperation, FinalOperation {
  readonly key: CryptoKey | null;
}

/** The declared lengths of a segmented message. */
export interface Lengths {
  readonly aadLength: number;
  readonly payloadLength: number;
  /** GCM learns it only at the end. */
  readonly macLength: number | undefined;
}

export function readLengths(
  fn: string,
  rules: AeadRules,
  names: [string, string],
  aad: number,
  payload: number,
  mac?: number,
): Lengths {
  const aadLength = checkLength(fn, names[0], aad);
  const payloadLength = checkLength(fn, names[1], payload);
  checkU32(fn, 'the sum of the lengths', aadLength + payloadLength);
  const macLength = rules.mode === 'CCM' ? checkMacLength(fn, 'macLength', mac, rules) : undefined;
  return { aadLength, payloadLength, macLength };
}

/** Why a part of `length` bytes cannot follow the first `offset` bytes of a message; null if it can. */
export function lengthFault(part: Part, length: number, offset: number, lengths: Lengths): string | null {
  const aadLeft = Math.max(lengths.aadLength - offset, 0);
  if (part !== 'aad' && aadLeft > 0) return `${aadLeft} bytes of associated data are still to come. Add them first`;
  const [name, left] =
    part === 'aad' ? ['aadLength', aadLeft] : ['inputLength', lengths.aadLength + lengths.payloadLength - offset];
  const fits = part === 'finalize' ? length === left : length > 0 && length <= left;
  if (!fits) return `operation.${name} is ${length}, and ${left} bytes are left of the length that was declared`;
  if (length === left || length % BLOCK_BYTES === 0) return null;
  return `operation.${name} is ${length}, and must be whole blocks of 16 bytes, or all ${left} bytes that are left`;
}
