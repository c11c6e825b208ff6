// How drivers read a CryptoKey from the key store, and put one there. The store uses the drivers' back ends, so only
// the rules of an API may import this file.
import { checkLength, checkU32 } from '../../../hal/core/arguments';
import { machine } from '../../../hal/core/current';
import { hex, SimulatorError } from '../../../hal/core/errors';
import { AES_STATUS_KEYSTORE_GENERIC_ERROR, AES_STATUS_KEYSTORE_INVALID_ID } from '../../aes/types';
import { chargePoll } from '../../common/context';
import { callFailed } from '../../common/report';
import type { HsmKey } from '../../hsm/token';
import { curveOf, FAMILIES } from '../../psa/asymmetric/curves';
import type { psa_key_attributes_t } from '../../psa/attributes';
import { library, psaCall, Refusal, refusal } from '../../psa/call';
import { AssetKey, inAssetStore } from '../../psa/keys/asset-key';
import { checkAttributes } from '../../psa/keys/checks';
import { describeId, type KeyId } from '../../psa/keys/ids';
import { kindOf } from '../../psa/keys/kinds';
import { enforce } from '../../psa/keys/policy';
import { keyStore } from '../../psa/keys/store';
import * as psa from '../../psa/values';
import { CryptoUtils_buffersMatch } from '../CryptoUtils';
import type { ECCParams_CurveParams } from '../ecc/ECCParams';
import { decodePoint, encodePoint, isMontgomery, isWeierstrass, type ByteOrder } from '../ecc/points';
import { CRYPTOKEY_HSM, CryptoKey_KEYSTORE, type CryptoKey } from './CryptoKey';
import { baseEncoding, isHsmKey } from './encodings';

type Attributes = Readonly<psa_key_attributes_t>;
type Part = 'private' | 'public';

/** A driver's statuses: for an id with no key, for any other refusal by the store, and for a wrong type or length. */
export type KeyStatuses = Readonly<Record<'missing' | 'refused' | 'misfit', number>>;

export const oneStatus = (status: number): KeyStatuses => ({ missing: status, refused: status, misfit: status });

/** What an operation asks of a key. */
export interface KeyUse {
  /** The type that it needs, in words. */
  readonly wanted: string;
  fits(attributes: Attributes): boolean;
  /** The usage flags and algorithm that this key's policy must allow. A null algorithm has been found to be allowed. */
  needs(attributes: Attributes): readonly [usage: number, alg: number | null];
  /** Turns a copy of the store's form of the key into the driver's. */
  convert?(fn: string, bytes: Uint8Array): Uint8Array;
}

const AES_KEY = { wanted: 'an AES key', fits: ({ type }: Attributes): boolean => type === psa.PSA_KEY_TYPE_AES };
const AES_ALGORITHMS = {
  ECB: psa.PSA_ALG_ECB_NO_PADDING,
  CBC: psa.PSA_ALG_CBC_NO_PADDING,
  CTR: psa.PSA_ALG_CTR,
  CCM: psa.PSA_ALG_CCM,
  GCM: psa.PSA_ALG_GCM,
};
/** By `SHA2_HashType`. */
const HASHES = [psa.PSA_ALG_SHA_224, psa.PSA_ALG_SHA_256, psa.PSA_ALG_SHA_384, psa.PSA_ALG_SHA_512] as const;

/** As on the board, a policy of plain CCM or GCM allows a MAC of any length. One that names a length is held to it. */
export function forCipher(mode: keyof typeof AES_ALGORITHMS, encrypt: boolean, macLength?: number): KeyUse {
  const base = AES_ALGORITHMS[mode];
  const usage = encrypt ? psa.PSA_KEY_USAGE_ENCRYPT : psa.PSA_KEY_USAGE_DECRYPT;
  const exact = macLength === undefined ? base : psa.PSA_ALG_AEAD_WITH_SHORTENED_TAG(base, macLength);
  return { ...AES_KEY, needs: ({ alg }) => [usage, alg === base ? base : exact] };
}

/** Lengths are as for {@link forCipher}. A `macLength` of 0 is one that is not known yet. */
export function forMac(cmac: boolean, verifies: boolean, macLength: number): KeyUse {
  const base = cmac ? psa.PSA_ALG_CMAC : psa.PSA_ALG_CBC_MAC;
  const usage = verifies ? psa.PSA_KEY_USAGE_VERIFY_MESSAGE : psa.PSA_KEY_USAGE_SIGN_MESSAGE;
  return {
    ...AES_KEY,
    needs({ alg }) {
      const allowed = alg === base || (macLength === 0 && psa.PSA_ALG_FULL_LENGTH_MAC(alg) === base);
      return [usage, allowed ? null : psa.PSA_ALG_TRUNCATED_MAC(base, macLength)];
    },
  };
}

/** PSA's policy for computing an HMAC, or the one that TI's driver asks for: the bare hash, to encrypt and decrypt. */
export function forHmac(hashType: 0 | 1 | 2 | 3): KeyUse {
  const hash = HASHES[hashType];
  return {
    wanted: 'an HMAC key',
    fits: ({ type }) => type === psa.PSA_KEY_TYPE_HMAC,
    needs: ({ alg }) =>
      alg === hash
        ? [psa.PSA_KEY_USAGE_ENCRYPT | psa.PSA_KEY_USAGE_DECRYPT, hash]
        : [psa.PSA_KEY_USAGE_SIGN_MESSAGE, psa.PSA_ALG_HMAC(hash)],
  };
}

/** Every number counts: a private key that could be used on a curve of the caller's own would not stay private. */
function sameCurve(known: ECCParams_CurveParams, given: ECCParams_CurveParams): boolean {
  const { length } = known;
  if (length !== given.length || isWeierstrass(known) !== isWeierstrass(given)) return false;
  return (['prime', 'order', 'a', 'b', 'generatorX', 'generatorY'] as const).every((member) =>
    CryptoUtils_buffersMatch(known[member], given[member], length),
  );
}

function onCurve(part: Part, curve: ECCParams_CurveParams): Pick<KeyUse, 'wanted' | 'fits'> {
  return {
    wanted: `${part === 'private' ? 'a key pair' : 'a public key'} on the operation's curve`,
    fits(attributes) {
      const own = curveOf(attributes);
      const isPair = psa.PSA_KEY_TYPE_IS_KEY_PAIR(attributes.type) === 1;
      return own !== null && isPair === (part === 'private') && sameCurve(own.params, curve);
    },
  };
}

const storeOrder = (curve: ECCParams_CurveParams): ByteOrder => (isMontgomery(curve) ? 'little' : 'big');

/** Rewrites a valid point in another of TI's formats. */
function reorder(curve: ECCParams_CurveParams, bytes: Uint8Array, from: ByteOrder, to: ByteOrder): Uint8Array {
  const point = from === to ? null : decodePoint(curve, bytes, from);
  return point === null ? bytes : encodePoint(curve, point, to);
}

/** PSA's right to derive, or the one that TI's driver asks for: to decrypt with a private key, or encrypt with a public. */
export function forEcdh(part: Part, curve: ECCParams_CurveParams, order: ByteOrder): KeyUse {
  const older = part === 'private' ? psa.PSA_KEY_USAGE_DECRYPT : psa.PSA_KEY_USAGE_ENCRYPT;
  return {
    ...onCurve(part, curve),
    needs: ({ usage }) => [usage & older || psa.PSA_KEY_USAGE_DERIVE, psa.PSA_ALG_ECDH],
    convert(fn, bytes) {
      const stored = storeOrder(curve);
      if (order === stored) return bytes;
      machine().diagnose(
        'SDK_DIFFERENCE',
        `${fn}: the key store keeps this curve's keys ${stored}-endian, and the ${part} key is converted here. TI's driver would take its bytes as they are. Use ECDH_${stored.toUpperCase()}_ENDIAN_KEY.`,
      );
      return part === 'private' ? bytes.reverse() : reorder(curve, bytes, stored, order);
    },
  };
}

/** The driver is not told which hash it is given, so a policy may name any. Its signatures are never deterministic. */
export function forEcdsa(part: Part, curve: ECCParams_CurveParams): KeyUse {
  const [usage, allows] =
    part === 'private'
      ? [psa.PSA_KEY_USAGE_SIGN_HASH, psa.PSA_ALG_IS_RANDOMIZED_ECDSA]
      : [psa.PSA_KEY_USAGE_VERIFY_HASH, psa.PSA_ALG_IS_ECDSA];
  return { ...onCurve(part, curve), needs: ({ alg }) => [usage, allows(alg) ? null : psa.PSA_ALG_ECDSA_ANY] };
}

const EDDSA_USAGE = {
  myPrivateKey: psa.PSA_KEY_USAGE_SIGN_MESSAGE,
  myPublicKey: 0,
  theirPublicKey: psa.PSA_KEY_USAGE_VERIFY_MESSAGE,
};

export function forEddsa(name: keyof typeof EDDSA_USAGE, curve: ECCParams_CurveParams): KeyUse {
  const part = name === 'myPrivateKey' ? 'private' : 'public';
  return { ...onCurve(part, curve), needs: () => [EDDSA_USAGE[name], psa.PSA_ALG_PURE_EDDSA] };
}

/** A key that the store would give, but that does not suit the operation. */
const misfit = (reason: string): Refusal => refusal(psa.PSA_ERROR_INVALID_ARGUMENT, reason);

/**
 * Runs `body` on the store. Unlike a PSA call it may interrupt one, as a job ends when it will: it removes no key, and
 * the cache is trimmed only when the interrupted call ends.
 */
function attempt<T>(fn: string, body: () => T): T | Refusal {
  let result: T | Refusal | undefined;
  const run = (): void => {
    try {
      if (!library().initialized) throw refusal(psa.PSA_ERROR_BAD_STATE, 'KeyStore_PSA_init has not been called');
      result = body();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      result = error;
    }
  };
  if (library().current === null) psaCall(fn, run);
  else run();
  return result as T | Refusal;
}

const reasonOf = ({ reason, status }: Refusal): string => reason ?? `the key store gave the status ${status}`;

/** It costs a cycle, as firmware may well repeat the call until it succeeds. */
function refuse(fn: string, status: number, reason: string): number {
  callFailed(fn, status, reason);
  chargePoll(fn);
  return status;
}

/** One operation's input key. Each step looks it up afresh, so nothing has to be given back to the store. */
export class StoredKey {
  private readonly id: KeyId;
  private readonly length: number;
  private readonly onHsm: boolean;
  /** What the store kept of the key at the first step; empty once the key has gone. */
  private first: Uint8Array | null = null;
  /** What that step was given. */
  private given: HsmKey | null = null;

  constructor(
    fn: string,
    private readonly name: string,
    key: CryptoKey,
    private readonly statuses: KeyStatuses,
  ) {
    const { keyID, keyLength } = key.u.keyStore;
    this.id = { key_id: checkU32(fn, `${name}'s keyID`, keyID), owner: psa.PSA_CRYPTO_KEY_ID_DEFAULT_OWNER };
    this.length = checkLength(fn, `${name}'s keyLength`, keyLength);
    this.onHsm = isHsmKey(key);
  }

  /**
   * The key, or the status that refuses it. Its bytes are a copy, as the store may wipe its own while a job waits. A
   * secret key in the asset store is given as its asset, and only to a `CryptoKey` that is for the HSM.
   */
  fetch(fn: string, use: KeyUse): HsmKey | number {
    return this.take(fn, use, this.onHsm);
  }

  /** As {@link fetch}, for an operation that takes an asset whatever the key's encoding. */
  fetchOperand(fn: string, use: KeyUse): HsmKey | number {
    return this.take(fn, use, true);
  }

  private take(fn: string, use: KeyUse, onHsm: boolean): HsmKey | number {
    const result = attempt(fn, () => this.read(fn, use, onHsm));
    if (!(result instanceof Refusal)) return (this.given ??= result);
    if (this.first !== null) this.first = new Uint8Array();
    const { missing, refused, misfit: unsuitable } = this.statuses;
    const otherwise = result.status === psa.PSA_ERROR_INVALID_ARGUMENT ? unsuitable : refused;
    const status = result.status === psa.PSA_ERROR_INVALID_HANDLE ? missing : otherwise;
    return refuse(fn, status, `${this.name} cannot be taken from the key store: ${reasonOf(result)}`);
  }

  private read(fn: string, use: KeyUse, onHsm: boolean): HsmKey {
    const { id, first } = this;
    const gone = (): Refusal =>
      refusal(psa.PSA_ERROR_INVALID_HANDLE, `${describeId(id)} was destroyed during the operation. Set up a new one`);
    const key = first === null ? keyStore().get(id) : keyStore().find(id);
    if (key === null) throw gone();
    const { attributes } = key;
    const kept = key instanceof AssetKey ? key.stored : key.material;
    // Another key may have been given the id.
    if (first && (first.length !== kept.length || !CryptoUtils_buffersMatch(first, kept, first.length))) throw gone();
    if (!use.fits(attributes)) {
      const { type, bits } = attributes;
      throw misfit(`${describeId(id)} has the type ${hex(type)} and ${bits} bits, and must be ${use.wanted}`);
    }
    enforce(attributes, ...use.needs(attributes));
    const hidden = key instanceof AssetKey && !psa.PSA_KEY_TYPE_IS_PUBLIC_KEY(attributes.type);
    if (hidden && !onHsm) {
      throw misfit(`${describeId(id)} is in the HSM's asset store. Set its CryptoKey up with KeyStore_PSA_initKeyHSM`);
    }
    const operand = hidden ? this.assetOf(key) : this.bytesOf(fn, use, key.material);
    this.first ??= new Uint8Array(kept);
    return operand;
  }

  private assetOf(key: AssetKey): HsmKey {
    this.requireLength(key.length);
    return key.lend(this.given);
  }

  private bytesOf(fn: string, use: KeyUse, material: Uint8Array): Uint8Array {
    const copy = new Uint8Array(material);
    const bytes = use.convert?.(fn, copy) ?? copy;
    this.requireLength(bytes.length);
    return bytes;
  }

  private requireLength(length: number): void {
    if (length === this.length) return;
    throw misfit(`its keyLength is ${this.length}, but ${describeId(this.id)} has ${length} bytes`);
  }
}

const AES_STATUSES = { ...oneStatus(AES_STATUS_KEYSTORE_INVALID_ID), misfit: AES_STATUS_KEYSTORE_GENERIC_ERROR };

/** An AES driver's key; null unless it is in the store. As on the board, a wrong policy counts as an invalid id. */
export function storedAesKey(fn: string, key: CryptoKey): StoredKey | null {
  return baseEncoding(key) === CryptoKey_KEYSTORE ? new StoredKey(fn, 'the key', key, AES_STATUSES) : null;
}

/** The key for an operation of one step, in a driver that has only the HSM wherever there is one. */
export function fetchOperand(
  fn: string,
  name: string,
  key: CryptoKey,
  use: KeyUse,
  statuses: KeyStatuses,
): HsmKey | number {
  return new StoredKey(fn, name, key, statuses).fetchOperand(fn, use);
}

/** As {@link fetchOperand}, for a use that only a public key fits, which is always given as bytes. */
export const fetchKey = fetchOperand as (...given: Parameters<typeof fetchOperand>) => Uint8Array | number;

/** What a driver makes: random bytes, a random little-endian number, or a point in one of TI's formats. */
export type Product = 'bytes' | 'number' | { readonly curve: ECCParams_CurveParams; readonly order?: ByteOrder };

/** An output key on its way to the store. */
export interface PendingKey {
  /** For the driver to fill. */
  readonly bytes: Uint8Array;
  /**
   * Creates the key and points the `CryptoKey` at it, or else changes nothing, and gives the driver's status. It needs
   * no lock and no interrupt, so it can be a job's last step.
   */
  readonly store: () => number;
}

/** The attributes with the key's size, and how the driver's bytes become the store's. */
function plan(wanted: Attributes, length: number, product: Product): [Attributes, (bytes: Uint8Array) => Uint8Array] {
  const { type } = wanted;
  const sized = (bits: number): Attributes => {
    if (wanted.bits === 0 || wanted.bits === bits) return { ...wanted, bits };
    throw misfit(`its attributes say ${wanted.bits} bits, but the key will have ${bits}`);
  };
  const isEcc = psa.PSA_KEY_TYPE_IS_ECC(type) === 1;
  const isPair = psa.PSA_KEY_TYPE_IS_KEY_PAIR(type) === 1;
  const curves = (isEcc && FAMILIES.get(psa.PSA_KEY_TYPE_ECC_GET_FAMILY(type))?.curves) || [];
  if (typeof product === 'object' && psa.PSA_KEY_TYPE_IS_ASYMMETRIC(type)) {
    const { curve, order = storeOrder(curve) } = product;
    const own = curves.find(({ params }) => sameCurve(params, curve));
    if (own && !isPair) return [sized(own.bits), (bytes) => reorder(curve, bytes, order, storeOrder(curve))];
    throw misfit(`its type is ${hex(type)}, and must be a public key on the operation's curve, or one of plain bytes`);
  }
  if (psa.PSA_KEY_TYPE_IS_ASYMMETRIC(type) && !(isEcc && isPair)) {
    throw misfit(`random bytes are no key of the type ${hex(type)}`);
  }
  const kind = kindOf(type);
  // Bytes of 1 are in range on every curve, so this judges only the length.
  const { bits } = kind.parse(new Uint8Array(length).fill(1), wanted.bits);
  const reversed = product === 'number' && curves.some(({ params }) => isWeierstrass(params));
  return [sized(bits), (bytes) => kind.parse(reversed ? bytes.reverse() : bytes, bits).material];
}

/** Checks, before the work is done, that a blank key could be stored now. If not, it gives `failure`. */
export function prepareKey(
  fn: string,
  name: string,
  key: CryptoKey,
  product: Product,
  failure: number,
): PendingKey | number {
  if (Object.isFrozen(key)) {
    throw new SimulatorError('INVALID_ARGUMENT', `${fn}: ${name} is a constant. Pass a key that can be written.`);
  }
  const { keyID, keyLength, keyAttributes } = key.u.keyStore;
  const id = checkU32(fn, `${name}'s keyID`, keyID);
  checkLength(fn, `${name}'s keyLength`, keyLength);
  const wanted = keyAttributes === null ? null : checkAttributes(fn, keyAttributes);
  const explain = (refused: Refusal): string => `${name} cannot be put in the key store: ${reasonOf(refused)}`;

  const planned = attempt(fn, () => {
    if (wanted === null) throw misfit('it has no attributes. Pass them to KeyStore_PSA_initBlankKey');
    const local = psa.PSA_KEY_LIFETIME_GET_LOCATION(wanted.lifetime) === psa.PSA_KEY_LOCATION_LOCAL_STORAGE;
    if (!(local || inAssetStore(wanted.lifetime)) || wanted.owner !== psa.PSA_CRYPTO_KEY_ID_DEFAULT_OWNER) {
      throw misfit(
        'drivers reach only the local keys of the default owner, and its assets. Use the psa_ calls for others',
      );
    }
    if (!psa.PSA_KEY_LIFETIME_IS_VOLATILE(wanted.lifetime)) wanted.id ||= id;
    keyStore().checkCreatable(wanted);
    if (keyLength === 0 || 8 * keyLength > psa.PSA_MAX_KEY_BITS)
      throw misfit(`the store has no keys of ${keyLength} bytes`);
    return plan(wanted, keyLength, product);
  });
  if (planned instanceof Refusal) return refuse(fn, failure, explain(planned));

  const [attributes, toStored] = planned;
  const engine = isHsmKey(key) ? CRYPTOKEY_HSM : 0;
  const bytes = new Uint8Array(keyLength);
  function store(): number {
    const made = attempt(fn, () => {
      const data = toStored(bytes);
      try {
        // An import would check a point on the accelerator, which the job that has just computed it still holds.
        return keyStore().create(attributes, { kind: 'copy', data });
      } finally {
        data.fill(0);
      }
    });
    bytes.fill(0);
    if (made instanceof Refusal) return callFailed(fn, failure, explain(made));
    key.encoding = CryptoKey_KEYSTORE | engine;
    key.u = { ...key.u, keyStore: { keyID: made.key_id, keyLength, keyAttributes } };
    return 0;
  }
  return { bytes, store };
}
