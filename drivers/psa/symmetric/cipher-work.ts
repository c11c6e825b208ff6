// The rules of an unauthenticated cipher operation. Results go to new buffers, so the caller's may overlap freely.
import { BLOCK_BYTES } from '../../aes/back-end';
import { readBlock } from '../../aes/checks';
import type { HsmKey } from '../../cryptoutils/encodings';
import { caller, onSuccess, type Output } from '../../keys/call';
import { badState, invalid, statusError, unsupported } from '../../keys/errors';
import type { KeyId } from '../../keys/ids';
import { algorithmName } from '../../keys/names';
import { keyStore } from '../../keys/store';
import * as psa from '../../keys/values';
import { vocabulary } from '../../keys/vocabulary';
import { beginEncryption } from '../../monitors/nonces';
import { randomBytes } from '../entropy';
import { crypt } from './aes';
import { BlockQueue, joined } from './bytes';
import { aesOperand, Keyed } from './keyed';
import { ccmCapacity, ccmCounter, KeyStream } from './streams';

/** A mode that has its key and IV. */
interface Mode {
  update(data: Uint8Array): Uint8Array;
  finish(): Uint8Array;
  dispose(): void;
}

function counterMode(key: HsmKey, counter: Uint8Array, encrypt: boolean, capacity = Infinity): Mode {
  const stream = new KeyStream(key, counter);
  const encryption = beginEncryption(encrypt);
  const first = encryption === null ? counter : new Uint8Array(counter);
  let total = 0;
  return {
    update(data) {
      total += data.length;
      if (total > capacity) throw invalid(`CCM* takes at most ${capacity} bytes under one IV`);
      const commit = encryption?.counter(caller(), key, first, total - data.length, data);
      const output = stream.apply(data);
      if (commit) onSuccess(() => commit(output));
      return output;
    },
    finish: () => new Uint8Array(),
    dispose: () => stream.dispose(),
  };
}

/** Takes PKCS#7 padding off a message's last block. */
function unpadded(block: Uint8Array): Uint8Array {
  const count = block[BLOCK_BYTES - 1] as number;
  if (count > 0 && count <= BLOCK_BYTES && block.subarray(-count).every((byte) => byte === count)) {
    return block.subarray(0, -count);
  }
  block.fill(0);
  throw statusError(psa.PSA_ERROR_INVALID_PADDING);
}

/** CBC, or ECB if the IV is empty. */
function blockMode(key: HsmKey, iv: Uint8Array, encrypt: boolean, padded: boolean): Mode {
  const chain = iv.length > 0 ? readBlock(caller(), 'iv', iv) : null;
  const queue = new BlockQueue(BLOCK_BYTES, padded && !encrypt);
  const transform = (...parts: Uint8Array[]): Uint8Array =>
    crypt(chain ? 'CBC' : 'ECB', encrypt, key, chain, joined(...parts));
  return {
    update: (data) => transform(queue.push(data)),
    finish() {
      const { rest } = queue;
      const missing = BLOCK_BYTES - rest.length;
      if (padded && encrypt) return transform(rest, new Uint8Array(missing).fill(missing));
      if (rest.length % BLOCK_BYTES !== 0) throw invalid(`the input is ${missing} bytes short of whole blocks of 16`);
      if (!padded) return rest;
      if (rest.length === 0) throw invalid('a padded ciphertext has at least one block');
      return unpadded(transform(rest));
    },
    dispose() {
      queue.clear();
      chain?.fill(0);
    },
  };
}

type ModeMaker = (key: HsmKey, iv: Uint8Array, encrypt: boolean) => Mode;

const MODES: Readonly<Partial<Record<number, ModeMaker>>> = {
  [psa.PSA_ALG_ECB_NO_PADDING]: (key, iv, encrypt) => blockMode(key, iv, encrypt, false),
  [psa.PSA_ALG_CBC_NO_PADDING]: (key, iv, encrypt) => blockMode(key, iv, encrypt, false),
  [psa.PSA_ALG_CBC_PKCS7]: (key, iv, encrypt) => blockMode(key, iv, encrypt, true),
  [psa.PSA_ALG_CTR]: counterMode,
  // Counter 0 is kept for a tag, even though there is none.
  [psa.PSA_ALG_CCM_STAR_NO_TAG]: (key, iv, encrypt) =>
    counterMode(key, ccmCounter(iv).fill(1, -1), encrypt, ccmCapacity(iv)),
};

export class CipherWork {
  /** Null until there is an IV. */
  private mode: Mode | null;

  constructor(
    private readonly encrypt: boolean,
    private readonly ivLength: number,
    private readonly start: (iv: Uint8Array) => Mode,
  ) {
    this.mode = ivLength === 0 ? start(new Uint8Array()) : null;
  }

  setIv(iv: Uint8Array): void {
    this.requireNoIv();
    if (iv.length !== this.ivLength) throw invalid(`the IV has ${iv.length} bytes, and needs ${this.ivLength}`);
    this.mode = this.start(iv);
  }

  generateIv(output: Output): void {
    this.requireNoIv();
    if (!this.encrypt) throw badState("decryption needs the encryption's IV. Call psa_cipher_set_iv");
    output.require(this.ivLength);
    const iv = randomBytes(this.ivLength);
    this.setIv(iv);
    output.put(iv);
  }

  started(): Mode {
    if (this.mode) return this.mode;
    throw badState('there is no IV yet. Call psa_cipher_set_iv or psa_cipher_generate_iv');
  }

  /** Transforms a whole message. A ciphertext begins with its IV. */
  whole(input: Uint8Array): Uint8Array {
    const { encrypt, ivLength } = this;
    if (!encrypt && input.length < ivLength) throw invalid(`the input must begin with an IV of ${ivLength} bytes`);
    const iv = encrypt ? randomBytes(ivLength) : input.subarray(0, ivLength);
    const mode = (this.mode ??= this.start(iv));
    if (encrypt) return joined(iv, mode.update(input), mode.finish());
    return joined(mode.update(input.subarray(ivLength)), mode.finish());
  }

  dispose(): void {
    this.mode?.dispose();
  }

  private requireNoIv(): void {
    if (this.mode) throw badState(this.ivLength === 0 ? 'ECB takes no IV' : 'the operation already has its IV');
  }
}

export function beginCipher(id: KeyId, alg: number, encrypt: boolean): Keyed<CipherWork> {
  if (!psa.PSA_ALG_IS_CIPHER(alg)) throw invalid(`${algorithmName(alg)} is not an unauthenticated cipher`);
  const key = keyStore().use(id, encrypt ? psa.PSA_KEY_USAGE_ENCRYPT : psa.PSA_KEY_USAGE_DECRYPT, alg);
  const makeMode = MODES[alg];
  if (!makeMode) {
    throw unsupported(`the cipher ${algorithmName(alg)} is not supported. Use ${vocabulary().ciphers}`);
  }
  const operand = aesOperand(key);
  const ivLength = psa.PSA_CIPHER_IV_LENGTH(key.attributes.type, alg);
  return new Keyed(key, new CipherWork(encrypt, ivLength, (iv) => makeMode(operand, iv, encrypt)));
}
