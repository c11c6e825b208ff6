// Says which of the build options that Mbed TLS's cases depend on describe this implementation.

const HOLDS = [
  /^PSA_WANT_ALG_(SHA_(224|256|384|512)|HMAC|CMAC|CBC_MAC|ECB_NO_PADDING|CBC_NO_PADDING|CBC_PKCS7|CTR)$/,
  /^PSA_WANT_ALG_(CCM|CCM_STAR_NO_TAG|GCM|(DETERMINISTIC_)?ECDSA(_ANY)?|PURE_EDDSA|RSA_\w+|ECDH|FFDH)$/,
  /^PSA_WANT_ALG_(HKDF\w*|TLS12_\w+|PBKDF2_\w+)$/,
  /^PSA_WANT_KEY_TYPE_(AES|HMAC|DERIVE|PASSWORD\w*|RAW_DATA|RSA_\w+|ECC_\w+|DH_\w+)$/,
  /^PSA_WANT_ECC_(SECP_R1_(224|256|384|521)|BRAINPOOL_P_R1_\d+|MONTGOMERY_255|TWISTED_EDWARDS_255)$/,
  /^PSA_WANT_DH_RFC7919_(2048|3072)$/,
  /^MBEDTLS_(PSA_CRYPTO_(C|STORAGE_C|KEY_ID_ENCODES_OWNER)|PK_(C|PARSE_C|WRITE_C)|RSA_C|GENPRIME|MD_C|AES_C)$/,
];

const holds = (name: string) => HOLDS.some((pattern) => pattern.test(name));

/** Why a case is not for us; null if all that it depends on holds. */
export function unmet(dependencies: readonly string[]) {
  for (const dependency of dependencies) {
    const name = dependency.replace(/^!/, '');
    if (holds(name) === (name === dependency)) continue;
    if (!name.startsWith('PSA_WANT_')) return "depends on an option of Mbed TLS's own build";
    return name === dependency
      ? 'needs an algorithm or key type that is not supported'
      : 'needs a supported algorithm to be absent';
  }
  return null;
}
