// The rules that AESCCM and AESGCM share.
import { checkBool, checkEnum, checkLength, checkStruct, invalidArgument } from '../../hal/core/arguments';
import { SimulatorError } from '../../hal/core/errors';
import { chargePoll } from '../common/context';
import { checkKey } from '../cryptoutils/cryptokey/checks';
import { CryptoKey_PLAINTEXT, type CryptoKey } from '../cryptoutils/cryptokey/CryptoKey';
import { forCipher, storedAesKey, StoredKey } from '../cryptoutils/cryptokey/key-store-keys';
import type { Client } from '../cryptoutils/sharedresources/client';
import { BLOCK_BYTES } from './back-end';
import { checkKeyBytes, checkOverlap, exactBytes } from './checks';
import type { Direction, Operation } from './cipher';
import type { AeadBackEnd, AeadMode } from './tag-back-end';
import { runTagJob } from './tag-job';
import { AES_STATUS_ERROR, AES_STATUS_SUCCESS } from './types';

/** What both modes' one-step operations have. */
export interface AeadOperation extends Operation {
  readonly key: CryptoKey | null;
  readonly aad: Uint8Array | null;
  readonly aadLength: number;
  readonly mac: Uint8Array | null;
  readonly macLength: number;
}

/** What sets one mode's driver apart. `O` is its one-step operation. */
export interface AeadRules<O> {
  readonly mode: AeadMode;
  readonly macLengths: readonly number[];
  /** The operation type that a callback is given. */
  readonly types: Readonly<Record<Direction, number>>;
  /** Checks the nonce or IV, and gives exactly its bytes, or the status that refuses it. */
  nonceOf(fn: string, operation: O): Uint8Array | number;
}

/** Refuses a request for the driver to make the nonce. */
export function checkNotGenerated(fn: string, name: string, value: unknown): void {
  if (checkBool(fn, name, value)) throw invalidArgument(fn, name, 'false', value);
}

function checkAeadKey(fn: string, value: unknown): Uint8Array | StoredKey {
  const key = checkKey(fn, 'operation.key', value);
  if (key.encoding === CryptoKey_PLAINTEXT) return checkKeyBytes(fn, key);
  const stored = storedAesKey(fn, key);
  if (stored !== null) return stored;
  throw new SimulatorError(
    'INVALID_ARGUMENT',
    `${fn}: the key's encoding is ${key.encoding}. Set the key up with CryptoKeyPlaintext_initKey or KeyStore_PSA_initKey.`,
  );
}

function checkMacApart(fn: string, mac: Uint8Array, output: Uint8Array): void {
  const start = Math.max(mac.byteOffset, output.byteOffset);
  const end = Math.min(mac.byteOffset + mac.length, output.byteOffset + output.length);
  if (start >= end || mac.buffer !== output.buffer) return;
  throw new SimulatorError(
    'INVALID_ARGUMENT',
    `${fn}: the MAC overlaps the output, and one would overwrite the other. Leave the MAC out of inputLength, or give it a buffer of its own.`,
  );
}

/** The state of one open handle. */
export class Aead<O extends AeadOperation> {
  constructor(
    private readonly rules: AeadRules<O>,
    private readonly backEnd: AeadBackEnd,
    readonly client: Client,
    private readonly callback: (status: number, operation: object, type: number) => void,
  ) {}

  oneStep(fn: string, direction: Direction, operation: O): number {
    const { mode, macLengths, types } = this.rules;
    const length = checkLength(fn, 'operation.inputLength', checkStruct(fn, 'operation', operation).inputLength);
    const nonce = this.rules.nonceOf(fn, operation);
    if (typeof nonce === 'number') return nonce;
    const given = checkAeadKey(fn, operation.key);
    const aadLength = checkLength(fn, 'operation.aadLength', operation.aadLength);
    const macLength = checkEnum(fn, 'operation.macLength', operation.macLength, 'length that the mode has', macLengths);
    const aad = exactBytes(fn, 'operation.aad', operation.aad, aadLength);
    const input = exactBytes(fn, 'operation.input', operation.input, length);
    const output = exactBytes(fn, 'operation.output', operation.output, length);
    const mac = exactBytes(fn, 'operation.mac', operation.mac, macLength);
    checkOverlap(fn, input, output, length);
    checkMacApart(fn, mac, output);

    const encrypt = direction === 'encrypt';
    const key = given instanceof StoredKey ? given.fetch(fn, forCipher(mode, encrypt, macLength)) : given;
    if (typeof key === 'number') return key;
    const tag = new Uint8Array(BLOCK_BYTES);
    const task = { mode, encrypt, key, nonce: new Uint8Array(nonce), aad, input, output, macLength, tag };
    return runTagJob(
      fn,
      this.client,
      this.backEnd.transform(fn, task),
      { tag, mac, verifies: !encrypt },
      {
        callBack: (status) => this.callback(status, operation, types[direction]),
      },
    );
  }

  cancel(fn: string): number {
    if (this.client.busy) {
      this.client.cancel();
      return AES_STATUS_SUCCESS;
    }
    chargePoll(fn);
    return AES_STATUS_ERROR;
  }
}
