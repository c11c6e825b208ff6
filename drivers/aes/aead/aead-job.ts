// From a request of CCM or GCM to its job: the back end, the key, and the buffers to watch.
import { SimulatorError } from '../../../hal/core/errors';
import { checkKey } from '../../cryptoutils/checks';
import { CryptoKey_PLAINTEXT } from '../../cryptoutils/CryptoKey';
import { baseEncoding, encodingFault } from '../../cryptoutils/encodings';
import { forCipher, type KeyUse } from '../../keys/crypto-key/key-uses';
import { MBEDTLS_PSA_ALG_AEAD_EQUAL } from '../../keys/values';
import type { Member } from '../../monitors/buffers';
import { recording, type Encryption } from '../../monitors/nonces';
import { backEndFor, type AeadBackEnd, type AeadMode, type AeadRequest, type BackEnds } from '../back-end';
import { AEADCC26XX } from '../cc26x2/AEADCC26XX';
import { AEADLPF3HSM, AESGCMLPF3HSM } from '../cc27xx/AEADLPF3HSM';
import { AESCCMLPF3 } from '../cc27xx/AESCCMLPF3';
import { AesKey, checkKeyBytes } from '../key';
import type { TagJob } from '../tag-job';

export const AEAD_BACK_ENDS: Readonly<Record<AeadMode, BackEnds<AeadBackEnd>>> = {
  CCM: { CC2652R: [AEADCC26XX], CC2745R10: [AESCCMLPF3, AEADLPF3HSM] },
  GCM: { CC2652R: [AEADCC26XX], CC2745R10: [AESGCMLPF3HSM] },
};

export function readKey(fn: string, mode: AeadMode, name: string, value: unknown): AesKey<AeadBackEnd> {
  const struct = checkKey(fn, name, value);
  const key = new AesKey(fn, struct, backEndFor(AEAD_BACK_ENDS[mode], struct));
  if (baseEncoding(struct) === CryptoKey_PLAINTEXT) checkKeyBytes(fn, struct, key.backEnd);
  else if (key.stored === null) throw new SimulatorError('INVALID_ARGUMENT', `${fn}: ${encodingFault(struct)}.`);
  return key;
}

/** What a stored key's policy must allow. Until the MAC's length is known, the policy may name any. */
export function keyUse({ mode, encrypt, macLength, last }: AeadRequest): KeyUse {
  if (mode === 'CCM' || last) return forCipher(mode, encrypt, macLength);
  const use = forCipher(mode, encrypt);
  return {
    ...use,
    needs(attributes) {
      const [usage, alg] = use.needs(attributes);
      return [usage, alg !== null && MBEDTLS_PSA_ALG_AEAD_EQUAL(attributes.alg, alg) ? null : alg];
    },
  };
}

export const rereadsNonce = (backEnd: AeadBackEnd, { mode }: AeadRequest): boolean =>
  mode === 'CCM' && backEnd.rereadsCcmNonce === true;

/** An operation's buffers, without its key and nonce. */
export function membersOf({ copiesOperands }: AeadBackEnd, request: AeadRequest, mac: Uint8Array): Member[] {
  const verifiedMac = copiesOperands ? 'copied' : 'read';
  return [
    ['operation.aad', request.aad, copiesOperands ? 'read' : 'copied'],
    ['operation.input', request.input, 'read'],
    ['operation.output', request.output, 'written'],
    ['operation.mac', mac, request.encrypt ? 'written' : verifiedMac],
  ];
}

/** The job, without its hooks. With an `encryption`, its success records the nonce as used. */
export function jobOf(
  fn: string,
  backEnd: AeadBackEnd,
  request: AeadRequest,
  mac: Uint8Array,
  encryption: Encryption | null,
  members: readonly Member[] | null,
): TagJob {
  const { mode, encrypt, key, nonce, tag } = request;
  let work = backEnd.transform(fn, request);
  if (encryption !== null)
    work = { ...work, steps: recording(work.steps, () => encryption.nonce(fn, key, mode, nonce)) };
  return {
    work,
    tag,
    mac: backEnd.copiesOperands && !encrypt ? new Uint8Array(mac) : mac,
    verifies: !encrypt,
    members,
  };
}
