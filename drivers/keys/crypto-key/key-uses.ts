// What each driver's operations ask of a key in the key store: its type, its policy and its form.
import { machine } from '../../../hal/core/current';
import { hasF3Drivers } from '../../cryptoutils/differences';
import type { ECCParams_CurveParams } from '../../cryptoutils/ecc/ECCParams';
import type { ByteOrder } from '../../cryptoutils/ecc/points';
import type { psa_key_attributes_t } from '../attributes';
import { curveOf, reorder, sameCurve, storeOrder } from '../curves';
import * as psa from '../values';

type Attributes = Readonly<psa_key_attributes_t>;
type Part = 'private' | 'public';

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
export const HASHES = [psa.PSA_ALG_SHA_224, psa.PSA_ALG_SHA_256, psa.PSA_ALG_SHA_384, psa.PSA_ALG_SHA_512] as const;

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

/** The usage flags that ECDSA asks for, to sign and to verify. A right to do so with a hash includes F3's. */
export const ECDSA_USAGES = {
  f2: { sign: psa.PSA_KEY_USAGE_SIGN_HASH, verify: psa.PSA_KEY_USAGE_VERIFY_HASH },
  f3: { sign: psa.PSA_KEY_USAGE_SIGN_MESSAGE, verify: psa.PSA_KEY_USAGE_VERIFY_MESSAGE },
};

/** The driver is not told which hash it is given, so a policy may name any. Its signatures are never deterministic. */
export function forEcdsa(part: Part, curve: ECCParams_CurveParams, usage: number): KeyUse {
  const signs = (usage & (ECDSA_USAGES.f2.sign | ECDSA_USAGES.f3.sign)) !== 0;
  const allows = signs ? psa.PSA_ALG_IS_RANDOMIZED_ECDSA : psa.PSA_ALG_IS_ECDSA;
  return { ...onCurve(part, curve), needs: ({ alg }) => [usage, allows(alg) ? null : psa.PSA_ALG_ECDSA_ANY] };
}

const EDDSA_USAGE = {
  myPrivateKey: psa.PSA_KEY_USAGE_SIGN_MESSAGE,
  myPublicKey: 0,
  theirPublicKey: psa.PSA_KEY_USAGE_VERIFY_MESSAGE,
};

/** For a private key, F3's driver asks for the right to derive, so on its chip that will do too. */
export function forEddsa(name: keyof typeof EDDSA_USAGE, curve: ECCParams_CurveParams): KeyUse {
  const part = name === 'myPrivateKey' ? 'private' : 'public';
  const other = part === 'private' && hasF3Drivers() ? psa.PSA_KEY_USAGE_DERIVE : 0;
  return {
    ...onCurve(part, curve),
    needs: ({ usage }) => [usage & other || EDDSA_USAGE[name], psa.PSA_ALG_PURE_EDDSA],
  };
}
