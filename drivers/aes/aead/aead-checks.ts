// What one-step and segmented CCM and GCM both check.
import { checkBool, checkEnum, checkLength, checkStruct, invalidArgument } from '../../../hal/core/arguments';
import { SimulatorError } from '../../../hal/core/errors';
import { checkKey } from '../../cryptoutils/checks';
import { CryptoKey_PLAINTEXT } from '../../cryptoutils/CryptoKey';
import { baseEncoding, encodingFault } from '../../cryptoutils/encodings';
import { overlap } from '../../framework';
import { storedAesKey, type StoredKey } from '../../keys/crypto-key/stored-key';
import { checkKeyBytes, checkOverlap, exactBytes } from '../checks';
import type { Direction, Operation } from '../cipher/cipher';
import type { AeadMode } from '../tag-back-end';

/** What sets one mode's driver apart. */
export interface ModeRules {
  readonly mode: AeadMode;
  readonly macLengths: readonly number[];
  /** The operation type that each kind of call gives its callback. */
  readonly types: Readonly<Record<'oneStep' | 'aad' | 'data' | 'finalize', Readonly<Record<Direction, number>>>>;
  /** The name of the nonce as an argument, the call that sets it, and its lengths. */
  readonly nonce: { readonly name: string; readonly setter: string; readonly least: number; readonly most: number };
}

/** One call's payload. Both buffers have exactly its length. */
export interface Payload {
  readonly input: Uint8Array;
  readonly output: Uint8Array;
}

/** Refuses a request for the driver to make the nonce. */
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

export function checkAeadKey(fn: string, name: string, value: unknown): Uint8Array | StoredKey {
  const key = checkKey(fn, name, value);
  if (baseEncoding(key) === CryptoKey_PLAINTEXT) return checkKeyBytes(fn, key);
  const stored = storedAesKey(fn, key);
  if (stored !== null) return stored;
  throw new SimulatorError('INVALID_ARGUMENT', `${fn}: ${encodingFault(key)}.`);
}

export function checkMacLength(fn: string, name: string, value: unknown, { macLengths }: ModeRules): number {
  return checkEnum(fn, name, value, 'length that the mode has', macLengths);
}

export function readPayload(fn: string, operation: Operation): Payload {
  const length = checkLength(fn, 'operation.inputLength', checkStruct(fn, 'operation', operation).inputLength);
  const input = exactBytes(fn, 'operation.input', operation.input, length);
  const output = exactBytes(fn, 'operation.output', operation.output, length);
  checkOverlap(fn, input, output, length);
  return { input, output };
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

export function readMac(fn: string, operation: FinalOperation, output: Uint8Array, rules: ModeRules): Uint8Array {
  const length = checkMacLength(fn, 'operation.macLength', operation.macLength, rules);
  const mac = exactBytes(fn, 'operation.mac', operation.mac, length);
  if (!overlap(mac, output)) return mac;
  throw new SimulatorError(
    'INVALID_ARGUMENT',
    `${fn}: the MAC overlaps the output, and one would overwrite the other. Leave the MAC out of inputLength, or give it a buffer of its own.`,
  );
}
