// The rules of AESCMAC: which call may follow which, and what each returns.
import { checkInteger, checkLength, checkStruct } from '../../../hal/core/arguments';
import { checkKey } from '../../cryptoutils/checks';
import { CryptoKey_BLANK_PLAINTEXT, CryptoKey_PLAINTEXT, type CryptoKey } from '../../cryptoutils/CryptoKey';
import { baseEncoding, encodingFault } from '../../cryptoutils/encodings';
import { callFailed, callRejected, POLLING, type Client, type MayBlock } from '../../framework';
import { forMac } from '../../keys/crypto-key/key-uses';
import { storedAesKey, type StoredKey } from '../../keys/crypto-key/stored-key';
import { checksBuffers, type Member } from '../../monitors/buffers';
import { materialOf, watchKeyBetweenCalls } from '../../monitors/keys';
import { BLOCK_BYTES } from '../back-end';
import { MAC_BACK_ENDS } from '../back-ends';
import { checkKeyBytes, copyKey, exactBytes } from '../checks';
import { runTagJob } from '../tag-job';
import { AES_STATUS_CANCELED, AES_STATUS_ERROR, AES_STATUS_SUCCESS } from '../types';
import { fitStoredKey, keyForJob, refuseUnaligned, unitOf, warnIfBeyondDma } from '../units';
import {
  AESCMAC_OP_CODE_FINALIZE as FINALIZE,
  AESCMAC_OP_CODE_ONE_STEP as ONE_STEP,
  AESCMAC_OP_CODE_SEGMENTED as ADD_DATA,
  AESCMAC_OP_FLAG_SIGN,
  AESCMAC_OPMODE_CMAC,
  type AESCMAC_Operation,
  type AESCMAC_OperationalMode,
  type AESCMAC_OperationCode,
} from './cmac-types';

type Purpose = 'sign' | 'verify';

/** A message, from its setup to its last byte. A one-step call has one of its own. */
interface Message {
  readonly purpose: Purpose;
  readonly key: CryptoKey;
  readonly stored: StoredKey | null;
  readonly tag: Uint8Array;
  readonly watchKey?: (fn: string) => void;
}

/** One call's checked buffers. An addData has an empty MAC. */
interface Part {
  readonly code: AESCMAC_OperationCode;
  readonly operation: AESCMAC_Operation;
  readonly input: Uint8Array;
  readonly mac: Uint8Array;
}

const isPlaintext = (key: CryptoKey): boolean =>
  [CryptoKey_PLAINTEXT, CryptoKey_BLANK_PLAINTEXT].includes(baseEncoding(key));

function newMessage(fn: string, purpose: Purpose, key: CryptoKey): Message {
  if (isPlaintext(checkKey(fn, 'key', key))) checkKeyBytes(fn, key);
  return { purpose, key: copyKey(key), stored: storedAesKey(fn, key), tag: new Uint8Array(BLOCK_BYTES) };
}

function lengthOf(fn: string, operation: AESCMAC_Operation): number {
  return checkLength(fn, 'operation.inputLength', checkStruct(fn, 'operation', operation).inputLength);
}

function readPart(fn: string, code: AESCMAC_OperationCode, operation: AESCMAC_Operation): Part {
  const input = exactBytes(fn, 'operation.input', operation.input, operation.inputLength);
  if (code === ADD_DATA) return { code, operation, input, mac: new Uint8Array(0) };
  // With a length of 0, every message would verify.
  const macLength = checkInteger(fn, 'operation.macLength', operation.macLength, 1, BLOCK_BYTES);
  return { code, operation, input, mac: exactBytes(fn, 'operation.mac', operation.mac, macLength) };
}

function membersOf({ key, purpose }: Message, input: Uint8Array, mac: Uint8Array): Member[] {
  return [
    ['operation.input', input, 'read'],
    ['operation.mac', mac, purpose === 'sign' ? 'written' : 'read'],
    ['the key', materialOf(key), 'copied'],
  ];
}

/** The state of one open handle. */
export class Mac {
  /** The segmented operation that is under way. */
  private message: Message | null = null;
  /** How the last operation failed. Segmented calls repeat it until another operation begins. */
  private failure: number | null = null;

  constructor(
    private readonly mode: AESCMAC_OperationalMode,
    readonly client: Client,
    private readonly callback: (status: number, operation: object, type: number) => void,
  ) {}

  oneStep(fn: string, purpose: Purpose, operation: AESCMAC_Operation, key: CryptoKey): MayBlock<number> {
    if (lengthOf(fn, operation) === 0 && this.mode !== AESCMAC_OPMODE_CMAC) {
      return callFailed(fn, AES_STATUS_ERROR, 'CBC-MAC has no MAC for an empty message. Pass some input, or use CMAC');
    }
    const message = newMessage(fn, purpose, key);
    const part = readPart(fn, ONE_STEP, operation);
    if (this.message !== null || this.client.busy) return this.refuseBusy(fn);
    this.failure = null;
    return this.run(fn, message, part);
  }

  /** Begins a segmented operation. As with TI's driver, the key's encoding is judged only when data arrives. */
  setup(fn: string, purpose: Purpose, key: CryptoKey): number {
    const message = newMessage(fn, purpose, key);
    if (this.message !== null || this.client.busy) return this.refuseBusy(fn);
    this.message = { ...message, watchKey: watchKeyBetweenCalls(fn, key) };
    this.failure = null;
    return AES_STATUS_SUCCESS;
  }

  segment(fn: string, code: typeof ADD_DATA | typeof FINALIZE, operation: AESCMAC_Operation): MayBlock<number> {
    const length = lengthOf(fn, operation);
    if (this.failure !== null) return this.failure;
    if (this.message === null) {
      const reason = 'no segmented operation is under way. Call AESCMAC_setupSign or AESCMAC_setupVerify first';
      return callFailed(fn, AES_STATUS_ERROR, reason);
    }
    if (length === 0 || (code === ADD_DATA && length % BLOCK_BYTES !== 0)) {
      const wanted =
        code === ADD_DATA
          ? 'one or more whole blocks of 16 bytes'
          : 'at least 1. Keep the last bytes of a message for this call';
      return callFailed(fn, AES_STATUS_ERROR, `operation.inputLength is ${length}, and must be ${wanted}`);
    }
    return this.run(fn, this.message, readPart(fn, code, operation));
  }

  cancel(): number {
    this.fail(AES_STATUS_CANCELED);
    this.client.cancel();
    return AES_STATUS_SUCCESS;
  }

  private run(fn: string, message: Message, { code, operation, input, mac }: Part): MayBlock<number> {
    const { key, stored, tag } = message;
    if (stored === null && !isPlaintext(key)) {
      this.fail(AES_STATUS_ERROR);
      return callFailed(fn, AES_STATUS_ERROR, encodingFault(key));
    }
    const unit = unitOf(key);
    const refusal = refuseUnaligned(fn, unit, { input });
    if (refusal !== null) return refusal;
    const verifies = message.purpose === 'verify';
    const endsCmac = this.mode === AESCMAC_OPMODE_CMAC && code !== ADD_DATA;
    const use = forMac(this.mode === AESCMAC_OPMODE_CMAC, verifies, mac.length);
    const bytes =
      stored === null ? keyForJob(unit, checkKeyBytes(fn, key)) : fitStoredKey(fn, unit, stored.fetch(fn, use));
    if (typeof bytes === 'number') {
      this.fail(bytes);
      return bytes;
    }
    if (this.client.settings.behavior !== POLLING) warnIfBeyondDma(fn, unit, input.length);
    message.watchKey?.(fn);
    const backEnd = MAC_BACK_ENDS[unit];
    const work = backEnd.absorb(fn, { key: bytes, input, endsCmac, tag });
    return runTagJob(
      fn,
      this.client,
      work,
      { tag, mac, verifies, members: checksBuffers() ? membersOf(message, input, mac) : null },
      {
        end: (status) => {
          if (status !== AES_STATUS_SUCCESS) this.fail(status);
          else if (code === FINALIZE) this.message = null;
        },
        abandon: () => {
          if (this.message === null || this.message === message) this.fail(AES_STATUS_CANCELED);
        },
        callBack: (status) => this.callback(status, operation, code | (verifies ? 0 : AESCMAC_OP_FLAG_SIGN)),
      },
      backEnd.accelerator(),
    );
  }

  private fail(status: number): void {
    this.message = null;
    this.failure = status;
  }

  private refuseBusy(fn: string): number {
    const mend = this.client.busy ? 'Wait for it to end' : 'Finalize it first';
    return callRejected(fn, AES_STATUS_ERROR, `the handle has an unfinished operation. ${mend}`);
  }
}
