// The rules of AESCMAC: which call may follow which, and what each returns.
import { checkEnum, checkInteger } from '../../../hal/core/arguments';
import { checkKey, exactBytes } from '../../cryptoutils/checks';
import { CryptoKey_BLANK_PLAINTEXT, CryptoKey_PLAINTEXT, type CryptoKey } from '../../cryptoutils/CryptoKey';
import { baseEncoding, encodingFault } from '../../cryptoutils/encodings';
import { callFailed, SUCCESS, type Client, type MayBlock } from '../../framework';
import { forMac } from '../../keys/crypto-key/key-uses';
import { watches, type Member } from '../../monitors/buffers';
import { materialOf } from '../../monitors/keys';
import { backEndFor, BLOCK_BYTES, type BackEnds, type MacBackEnd, type MacRequest } from '../back-end';
import { AESCMACCC26XX } from '../cc26x2/AESCMACCC26XX';
import { AESCMACLPF3 } from '../cc27xx/AESLPF3';
import { AESCMACLPF3HSM } from '../cc27xx/AESLPF3HSM';
import { checkAligned, EMPTY, inputLengthOf } from '../checks';
import { AesHandle } from '../handle';
import { AesKey, checkKeyBytes } from '../key';
import { runTagJob } from '../tag-job';
import { AES_STATUS_ERROR, type AESCommon_Config } from '../types';
import {
  AESCMAC_OP_CODE_FINALIZE as FINALIZE,
  AESCMAC_OP_CODE_ONE_STEP as ONE_STEP,
  AESCMAC_OP_CODE_SEGMENTED as ADD_DATA,
  AESCMAC_OP_FLAG_SIGN,
  AESCMAC_OPMODE_CBCMAC as CBCMAC,
  AESCMAC_OPMODE_CMAC as CMAC,
  type AESCMAC_Operation,
  type AESCMAC_OperationCode,
  type AESCMAC_Params,
} from './cmac-types';

export const MAC_BACK_ENDS: BackEnds<MacBackEnd> = {
  CC2652R: [AESCMACCC26XX],
  CC2745R10: [AESCMACLPF3, AESCMACLPF3HSM],
};

type Purpose = 'sign' | 'verify';

/** A message, from its setup to its last byte. A one-step call has one of its own. */
interface Message {
  readonly verifies: boolean;
  readonly key: AesKey<MacBackEnd>;
  readonly tag: Uint8Array;
}

const isPlaintext = (key: CryptoKey): boolean =>
  [CryptoKey_PLAINTEXT, CryptoKey_BLANK_PLAINTEXT].includes(baseEncoding(key));

function newMessage(fn: string, purpose: Purpose, key: CryptoKey): Message {
  const backEnd = backEndFor(MAC_BACK_ENDS, checkKey(fn, 'key', key));
  if (isPlaintext(key)) checkKeyBytes(fn, key, backEnd);
  return { verifies: purpose === 'verify', key: new AesKey(fn, key, backEnd), tag: new Uint8Array(BLOCK_BYTES) };
}

function readMac(fn: string, { mac, macLength }: AESCMAC_Operation): Uint8Array {
  // With a length of 0, every message would verify.
  return exactBytes(fn, 'operation.mac', mac, checkInteger(fn, 'operation.macLength', macLength, 1, BLOCK_BYTES));
}

function membersOf({ key, verifies }: Message, input: Uint8Array, mac: Uint8Array): Member[] {
  return [
    ['operation.input', input, 'read'],
    ['operation.mac', mac, verifies ? 'read' : 'written'],
    ['the key', materialOf(key.struct), 'copied'],
  ];
}

export class Mac extends AesHandle<Message> {
  private readonly isCmac: boolean;

  constructor(fn: string, config: AESCommon_Config, params: AESCMAC_Params, client: Client) {
    super(config, params, client);
    const mode = checkEnum(fn, 'params.operationalMode', params.operationalMode, 'mode of AESCMAC', [CMAC, CBCMAC]);
    this.isCmac = mode === CMAC;
  }

  oneStep(fn: string, purpose: Purpose, operation: AESCMAC_Operation, key: CryptoKey): MayBlock<number> {
    if (inputLengthOf(fn, operation) === 0 && !this.isCmac) {
      return callFailed(fn, AES_STATUS_ERROR, 'CBC-MAC has no MAC for an empty message. Pass some input, or use CMAC');
    }
    return this.run(fn, ONE_STEP, operation, newMessage(fn, purpose, key));
  }

  /** Begins a segmented operation. As with TI's driver, the key's encoding is checked only when data arrives. */
  setup(fn: string, purpose: Purpose, key: CryptoKey): number {
    const message = newMessage(fn, purpose, key);
    if (this.unfinished) return this.rejectUnfinished(fn);
    message.key.keep(fn);
    this.message = message;
    this.failure = null;
    return SUCCESS;
  }

  segment(fn: string, code: typeof ADD_DATA | typeof FINALIZE, operation: AESCMAC_Operation): MayBlock<number> {
    const length = inputLengthOf(fn, operation);
    if (this.failure !== null) return this.failure;
    if (this.message === null) {
      const reason = 'no segmented operation is in progress. Call AESCMAC_setupSign or AESCMAC_setupVerify first';
      return callFailed(fn, AES_STATUS_ERROR, reason);
    }
    if (length === 0 || (code === ADD_DATA && length % BLOCK_BYTES !== 0)) {
      const wanted =
        code === ADD_DATA
          ? 'one or more whole blocks of 16 bytes'
          : 'at least 1. Keep the last bytes of a message for this call';
      return callFailed(fn, AES_STATUS_ERROR, `operation.inputLength is ${length}, and must be ${wanted}`);
    }
    return this.run(fn, code, operation, this.message);
  }

  private run(
    fn: string,
    code: AESCMAC_OperationCode,
    operation: AESCMAC_Operation,
    message: Message,
  ): MayBlock<number> {
    const { verifies, key, tag } = message;
    const input = exactBytes(fn, 'operation.input', operation.input, operation.inputLength);
    const mac = code === ADD_DATA ? EMPTY : readMac(fn, operation);
    if (code === ONE_STEP) {
      if (this.unfinished) return this.rejectUnfinished(fn);
      this.failure = null;
    }
    if (key.stored === null && !isPlaintext(key.struct)) {
      return callFailed(fn, this.fail(AES_STATUS_ERROR), encodingFault(key.struct));
    }
    const alignment = checkAligned(fn, key.backEnd, 'input', input);
    if (alignment !== SUCCESS) return alignment;
    const request: MacRequest = { key: EMPTY, input, endsCmac: this.isCmac && code !== ADD_DATA, tag };
    const loaded = key.loadInto(fn, request, () => forMac(this.isCmac, verifies, mac.length));
    if (loaded !== SUCCESS) return this.fail(loaded);
    this.warnBeforeRun(fn, key, input.length);
    return runTagJob(fn, this.client, key.backEnd.accelerator(), {
      work: key.backEnd.absorb(fn, request),
      tag,
      mac,
      verifies,
      members: watches(this.client, input.length) ? membersOf(message, input, mac) : null,
      end: (status) => this.endJob(status, code === FINALIZE),
      abandon: () => this.abandonJob(message),
      callBack: (status) => this.callBack(status, operation, code | (verifies ? 0 : AESCMAC_OP_FLAG_SIGN)),
    });
  }
}
