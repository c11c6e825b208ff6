// How drivers put a key that they have made in the key store.
import { checkLength, checkU32 } from '../../../hal/core/arguments';
import { hex, SimulatorError } from '../../../hal/core/errors';
import { CRYPTOKEY_HSM, CryptoKey_KEYSTORE, type CryptoKey } from '../../cryptoutils/CryptoKey';
import type { ECCParams_CurveParams } from '../../cryptoutils/ecc/ECCParams';
import { isWeierstrass, type ByteOrder } from '../../cryptoutils/ecc/points';
import { isHsmKey } from '../../cryptoutils/encodings';
import { callFailed, callRejected, StatusError } from '../../framework';
import type { psa_key_attributes_t } from '../attributes';
import { inAssetStore } from '../cc27xx/asset-key';
import { checkAttributes } from '../checks';
import { FAMILIES, reorder, sameCurve, storeOrder } from '../curves';
import { invalid } from '../errors';
import type { KeyId } from '../ids';
import { kindOf } from '../kinds';
import { withSecret } from '../secrets';
import { keyStore } from '../store';
import * as psa from '../values';
import { attempt, reasonOf } from './store-access';

type Attributes = Readonly<psa_key_attributes_t>;

/** What a driver makes: random bytes, a random little-endian number, or a point in one of TI's formats. */
type Product = 'bytes' | 'number' | { readonly curve: ECCParams_CurveParams; readonly order?: ByteOrder };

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
    throw invalid(`its attributes say ${wanted.bits} bits, but the key will have ${bits}`);
  };
  const isEcc = psa.PSA_KEY_TYPE_IS_ECC(type) === 1;
  const isPair = psa.PSA_KEY_TYPE_IS_KEY_PAIR(type) === 1;
  const curves = (isEcc && FAMILIES.get(psa.PSA_KEY_TYPE_ECC_GET_FAMILY(type))?.curves) || [];
  if (typeof product === 'object' && psa.PSA_KEY_TYPE_IS_ASYMMETRIC(type)) {
    const { curve, order = storeOrder(curve) } = product;
    const own = curves.find(({ params }) => sameCurve(params, curve));
    if (own && !isPair) return [sized(own.bits), (bytes) => reorder(curve, bytes, order, storeOrder(curve))];
    throw invalid(`its type is ${hex(type)}, and must be a public key on the operation's curve, or one of plain bytes`);
  }
  if (psa.PSA_KEY_TYPE_IS_ASYMMETRIC(type) && !(isEcc && isPair)) {
    throw invalid(`random bytes are not a key of the type ${hex(type)}`);
  }
  const kind = kindOf(type);
  // Bytes of 1 are in range on every curve, so this checks only the length.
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
  const explain = (error: StatusError): string => `${name} cannot be put in the key store: ${reasonOf(error)}`;

  const planned = attempt(fn, () => {
    if (wanted === null) throw invalid('it has no attributes. Pass them to KeyStore_PSA_initBlankKey');
    const local = psa.PSA_KEY_LIFETIME_GET_LOCATION(wanted.lifetime) === psa.PSA_KEY_LOCATION_LOCAL_STORAGE;
    if (!(local || inAssetStore(wanted.lifetime)) || wanted.owner !== psa.PSA_CRYPTO_KEY_ID_DEFAULT_OWNER) {
      throw invalid(
        'drivers reach only the local keys of the default owner, and its assets. Use the psa_ calls for others',
      );
    }
    if (!psa.PSA_KEY_LIFETIME_IS_VOLATILE(wanted.lifetime)) wanted.id ||= id;
    keyStore().checkCreatable(wanted);
    if (keyLength === 0 || 8 * keyLength > psa.PSA_MAX_KEY_BITS)
      throw invalid(`the store has no keys of ${keyLength} bytes`);
    return plan(wanted, keyLength, product);
  });
  if (planned instanceof StatusError) return callRejected(fn, failure, explain(planned));

  const [attributes, toStored] = planned;
  const accelerator = isHsmKey(key) ? CRYPTOKEY_HSM : 0;
  const bytes = new Uint8Array(keyLength);
  function store(): number {
    // Not an import: that would check a point on the accelerator, and the job that computed it still holds the lock.
    const create = (data: Uint8Array): KeyId => keyStore().create(attributes, { kind: 'copy', data });
    const made = attempt(fn, () => withSecret(toStored(bytes), create));
    bytes.fill(0);
    if (made instanceof StatusError) return callFailed(fn, failure, explain(made));
    key.encoding = CryptoKey_KEYSTORE | accelerator;
    key.u = { ...key.u, keyStore: { keyID: made.key_id, keyLength, keyAttributes } };
    return 0;
  }
  return { bytes, store };
}
