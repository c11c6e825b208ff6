// The rules of an AEAD operation: which call may follow which, and the lengths that each mode takes.
import { caller, onSuccess, type Output } from '../../keys/call';
import { badState, invalid, unsupported } from '../../keys/errors';
import type { KeyId } from '../../keys/ids';
import { algorithmName } from '../../keys/names';
import { AEAD_MODES } from '../../keys/policy';
import { keyStore } from '../../keys/store';
import * as psa from '../../keys/values';
import { beginEncryption, type Encryption } from '../../monitors/nonces';
import { randomBytes } from '../entropy';
import { AeadMessage, transformWhole, type AeadSettings, type Lengths, type Transformed } from './aead-message';
import { aesOperand, Keyed } from './keyed';
import { ccmCapacity } from './streams';

/** Beyond this, GCM's counter would repeat. */
const GCM_CAPACITY = 2 ** 36 - 32;

export class AeadWork {
  private nonce: Uint8Array | null = null;
  private lengths: Lengths | null = null;
  /** Null until the first data. */
  private message: AeadMessage | null = null;
  private inPayload = false;
  private readonly encryption: Encryption | null;

  constructor(
    readonly settings: AeadSettings,
    private readonly defaultNonceLength: number,
  ) {
    this.encryption = beginEncryption(settings.encrypt);
  }

  setNonce(nonce: Uint8Array): void {
    const { length } = nonce;
    this.requireNoNonce();
    if (this.settings.mode === 'CCM' && (length < 7 || length > 13)) {
      throw invalid(`the nonce has ${length} bytes, and CCM needs 7 to 13`);
    }
    if (length === 0) throw invalid('the nonce is empty. GCM is best with 12 bytes');
    this.nonce = Uint8Array.from(nonce);
    this.requireRoom(this.lengths?.payload ?? 0);
  }

  generateNonce(output: Output): void {
    this.requireNoNonce();
    if (!this.settings.encrypt) throw badState("decryption needs the encryption's nonce. Call psa_aead_set_nonce");
    output.require(this.defaultNonceLength);
    const nonce = randomBytes(this.defaultNonceLength);
    this.setNonce(nonce);
    output.put(nonce);
  }

  setLengths(lengths: Lengths): void {
    if (this.lengths || this.message) throw badState('the lengths can be set only once, and before any data');
    this.lengths = lengths;
    this.requireRoom(lengths.payload);
  }

  addAd(data: Uint8Array): void {
    if (this.inPayload) throw badState('all the additional data must come before psa_aead_update');
    const message = this.started();
    this.requireDeclared('ad', message.seen.ad + data.length, false);
    message.addAd(data);
  }

  addPayload(data: Uint8Array, output: Output): void {
    const message = this.started();
    this.requireDeclared('ad', message.seen.ad, true);
    this.requireDeclared('payload', message.seen.payload + data.length, false);
    this.requireRoom(message.seen.payload + data.length);
    output.require(data.length);
    this.inPayload = true;
    if (data.length > 0) this.useNonce();
    output.put(message.addPayload(data));
  }

  /** The tag of what has been given, for the call that ends an encryption or the one that ends a decryption. */
  tag(encrypt: boolean): Uint8Array {
    if (encrypt !== this.settings.encrypt) {
      throw badState(encrypt ? 'a decryption ends with psa_aead_verify' : 'an encryption ends with psa_aead_finish');
    }
    const message = this.started();
    this.requireDeclared('ad', message.seen.ad, true);
    this.requireDeclared('payload', message.seen.payload, true);
    this.useNonce();
    return message.tag();
  }

  whole(nonce: Uint8Array, ad: Uint8Array, input: Uint8Array): Transformed {
    this.setNonce(nonce);
    this.requireRoom(input.length);
    this.useNonce();
    return transformWhole(this.settings, nonce, ad, input);
  }

  dispose(): void {
    this.message?.dispose();
  }

  private started(): AeadMessage {
    const { settings, nonce, lengths } = this;
    if (nonce === null) throw badState('there is no nonce yet. Call psa_aead_set_nonce or psa_aead_generate_nonce');
    if (lengths === null && settings.mode === 'CCM') throw badState('CCM needs psa_aead_set_lengths before any data');
    return (this.message ??= new AeadMessage(settings, nonce, lengths ?? { ad: 0, payload: 0 }));
  }

  private useNonce(): void {
    const { encryption, settings, nonce } = this;
    if (encryption && nonce) onSuccess(encryption.nonce(caller(), settings.key, settings.mode, nonce));
  }

  private requireNoNonce(): void {
    if (this.nonce) throw badState('the operation already has its nonce');
  }

  private requireRoom(payload: number): void {
    if (this.nonce === null) return;
    const capacity = this.settings.mode === 'CCM' ? ccmCapacity(this.nonce) : GCM_CAPACITY;
    if (payload > capacity) throw invalid(`a nonce of ${this.nonce.length} bytes serves at most ${capacity} bytes`);
  }

  private requireDeclared(part: keyof Lengths, total: number, complete: boolean): void {
    const declared = this.lengths?.[part] ?? total;
    if (complete ? total === declared : total <= declared) return;
    const name = part === 'ad' ? 'additional data' : 'input';
    throw invalid(`there are ${total} bytes of ${name}, but psa_aead_set_lengths was told ${declared}`);
  }
}

export function beginAead(id: KeyId, alg: number, encrypt: boolean): Keyed<AeadWork> {
  if (!psa.PSA_ALG_IS_AEAD(alg)) throw invalid(`${algorithmName(alg)} is not an AEAD algorithm`);
  const key = keyStore().use(id, encrypt ? psa.PSA_KEY_USAGE_ENCRYPT : psa.PSA_KEY_USAGE_DECRYPT, alg);
  const found = AEAD_MODES.find((entry) => psa.MBEDTLS_PSA_ALG_AEAD_EQUAL(alg, entry.alg));
  if (!found) throw unsupported(`the AEAD ${algorithmName(alg)} is not supported. Use CCM or GCM`);
  const { mode, tagLengths } = found;
  const tagLength = psa.PSA_ALG_AEAD_GET_TAG_LENGTH(alg);
  if (!tagLengths.some((length) => length === tagLength)) {
    throw invalid(`${mode} has no tag of ${tagLength} bytes. Use one of ${tagLengths.join(', ')}`);
  }
  const settings = { mode, encrypt, key: aesOperand(key), tagLength };
  return new Keyed(key, new AeadWork(settings, psa.PSA_AEAD_NONCE_LENGTH(key.attributes.type, alg)));
}
