// PSA's public-key calls with their buffers supplied. Each gives its bytes, or else the status that rejected it.
import type { KeyObject } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { CURVES } from '../../../support/ecc';

export const { PSA_ALG_SHA_256: SHA256, PSA_KEY_TYPE_RSA_KEY_PAIR: RSA_PAIR } = psa;
export const pairOn = psa.PSA_KEY_TYPE_ECC_KEY_PAIR;
export const publicOf = psa.PSA_KEY_TYPE_PUBLIC_KEY_OF_KEY_PAIR;
export const SECP = pairOn(psa.PSA_ECC_FAMILY_SECP_R1);
export const X25519 = pairOn(psa.PSA_ECC_FAMILY_MONTGOMERY);
export const ED25519 = pairOn(psa.PSA_ECC_FAMILY_TWISTED_EDWARDS);
export const DH = psa.PSA_KEY_TYPE_DH_KEY_PAIR(psa.PSA_DH_FAMILY_RFC7919);
export const NONE = new Uint8Array();
export const text = (words: string) => Uint8Array.from(Buffer.from(words));

export const WEIERSTRASS = CURVES.map(({ name, curve }) => ({
  name,
  curve,
  type: name.startsWith('brainpool') ? pairOn(psa.PSA_ECC_FAMILY_BRAINPOOL_P_R1) : SECP,
  bits: Number(/\d{3}/.exec(name)![0]),
}));

export const HASHES = [
  ['sha224', psa.PSA_ALG_SHA_224],
  ['sha256', psa.PSA_ALG_SHA_256],
  ['sha384', psa.PSA_ALG_SHA_384],
  ['sha512', psa.PSA_ALG_SHA_512],
] as const;

const EVERY_USE =
  psa.PSA_KEY_USAGE_EXPORT |
  psa.PSA_KEY_USAGE_SIGN_HASH |
  psa.PSA_KEY_USAGE_VERIFY_HASH |
  psa.PSA_KEY_USAGE_ENCRYPT |
  psa.PSA_KEY_USAGE_DECRYPT |
  psa.PSA_KEY_USAGE_DERIVE;

export function start(seed = 1) {
  const device = sdk.createDevice({ seed });
  sdk.Board_init();
  expect(psa.psa_crypto_init()).toBe(psa.PSA_SUCCESS);
  return device;
}

export const said = (device: sdk.Device) => device.diagnostics.map(({ message }) => message).join('\n');

export function attributes(type: number, alg = 0, bits = 0, usage = EVERY_USE) {
  return { ...psa.psa_key_attributes_init(), type, alg, bits, usage };
}

/** The new key's id, or the negative status. */
export function created(call: (key: sdk.Ref<number>) => number) {
  const key = sdk.ref(0);
  return call(key) || key.value;
}

export const load = (type: number, data: Uint8Array, alg = 0, usage = EVERY_USE) =>
  created((key) => psa.psa_import_key(attributes(type, alg, 0, usage), data, data.length, key));
export const generate = (type: number, bits: number, alg = 0) =>
  created((key) => psa.psa_generate_key(attributes(type, alg, bits), key));

function result(call: (buffer: Uint8Array, size: number, length: sdk.Ref<number>) => number, size = 4096) {
  const [buffer, length] = [new Uint8Array(size), sdk.ref(-1)];
  const status = call(buffer, size, length);
  if (status === psa.PSA_SUCCESS) return buffer.slice(0, length.value);
  expect([length.value, buffer.some(Boolean)]).toEqual([0, false]);
  return status as unknown as Uint8Array;
}

export const exported = (key: number) => result((...out) => psa.psa_export_key(key, ...out));
export const publicPart = (key: number) => result((...out) => psa.psa_export_public_key(key, ...out));
export const sign = (key: number, alg: number, message: Uint8Array, size?: number) =>
  result((...out) => psa.psa_sign_message(key, alg, message, message.length, ...out), size);
export const signHash = (key: number, alg: number, hash: Uint8Array) =>
  result((...out) => psa.psa_sign_hash(key, alg, hash, hash.length, ...out));
export const verify = (key: number, alg: number, message: Uint8Array, signature: Uint8Array) =>
  psa.psa_verify_message(key, alg, message, message.length, signature, signature.length);
export const verifyHash = (key: number, alg: number, hash: Uint8Array, signature: Uint8Array) =>
  psa.psa_verify_hash(key, alg, hash, hash.length, signature, signature.length);
export const encrypt = (key: number, alg: number, input: Uint8Array, label: Uint8Array = NONE) =>
  result((...out) => psa.psa_asymmetric_encrypt(key, alg, input, input.length, label, label.length, ...out));
export const decrypt = (key: number, alg: number, input: Uint8Array, label: Uint8Array = NONE, size?: number) =>
  result((...out) => psa.psa_asymmetric_decrypt(key, alg, input, input.length, label, label.length, ...out), size);
export const agree = (key: number, alg: number, peer: Uint8Array) =>
  result((...out) => psa.psa_raw_key_agreement(alg, key, peer, peer.length, ...out));

export const pkcs1 = (key: KeyObject) => Uint8Array.from(key.export({ type: 'pkcs1', format: 'der' }));
/** RFC 8410's 32 bytes. */
export const rawOf = (key: KeyObject) =>
  Uint8Array.from(key.export({ type: key.type === 'public' ? 'spki' : 'pkcs8', format: 'der' }).subarray(-32));
export const flipped = (bytes: Uint8Array, at = 0) => bytes.with(at, bytes.at(at)! ^ 1);
export { nodeRsa } from '../../../support/rsa';
