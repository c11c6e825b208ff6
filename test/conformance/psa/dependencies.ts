// Says which of the build options that Mbed TLS's cases depend on describe this implementation.
import { PSA_MAX_KEY_BITS } from 'simplelink-ts/psa';
import { MOCK_DRIVER, UNSUPPORTED } from './case';
import { evaluate } from './expressions';

const HOLDS = [
  /^PSA_WANT_ALG_(SHA_(224|256|384|512)|HMAC|CMAC|CBC_MAC|ECB_NO_PADDING|CBC_NO_PADDING|CBC_PKCS7|CTR)$/,
  /^PSA_WANT_ALG_(CCM|CCM_STAR_NO_TAG|GCM|(DETERMINISTIC_)?ECDSA(_ANY)?|(PURE_)?EDDSA|RSA_\w+|ECDH|FFDH)$/,
  /^PSA_WANT_ALG_(HKDF\w*|TLS12_\w+|PBKDF2_\w+|SP800_108_\w+)$/,
  /^PSA_WANT_KEY_TYPE_(AES|HMAC|DERIVE|PASSWORD\w*|RAW_DATA|RSA_\w+|ECC_\w+|DH_\w+)$/,
  /^PSA_WANT_ECC_(SECP_R1_(224|256|384|521)|BRAINPOOL_P_R1_(256|384|512)|MONTGOMERY_255|TWISTED_EDWARDS_255)$/,
  /^PSA_WANT_DH_RFC7919_(2048|3072)$/,
  /^MBEDTLS_PSA_(CRYPTO_STORAGE_C|CRYPTO_KEY_ID_ENCODES_OWNER|BUILTIN_KEY_TYPE_RSA_KEY_PAIR_GENERATE)$/,
];

/** What comparisons refer to, on a 32-bit chip. */
const LIMITS = { INT_MAX: 0x7fffffff, SIZE_MAX: 0xffffffff, MBEDTLS_PSA_KEY_BUFFER_MAX_SIZE: PSA_MAX_KEY_BITS / 8 };

const holds = (condition: string) =>
  /[<>=]/.test(condition) ? evaluate(condition, LIMITS) === 1 : HOLDS.some((pattern) => pattern.test(condition));

/** Why a case is not for us; null if all that it depends on holds. */
export function unmet(dependencies: readonly string[]) {
  for (const dependency of dependencies) {
    const name = dependency.replace(/^!/, '');
    if (holds(name) === (name === dependency)) continue;
    if (name.startsWith('SIZE_MAX')) return 'needs a 64-bit size_t';
    if (name === 'PSA_CRYPTO_DRIVER_TEST') return MOCK_DRIVER;
    if (!name.startsWith('PSA_WANT_')) return "depends on an option of Mbed TLS's own build";
    return name === dependency ? UNSUPPORTED : 'needs a supported algorithm to be absent';
  }
  return null;
}
