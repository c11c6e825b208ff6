// Every C name on the published pages must be exported, listed as absent, or no part of any API.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportedNames } from '../../../.scripts/api/entry-points';
import { absentNames } from '../../../.scripts/site/names';
import { CaseSet, type Suite } from '../report';

const C_NAMES = [
  /\b(?:[A-Z][A-Za-z0-9]*|psa|mbedtls)_\w+|\b__\w+/g,
  // What is called, declared or defined, unless it is a plain word.
  /\b(?:[a-z]\w*_\w+|[A-Za-z]\w*[a-z][A-Z]\w*|[A-Z]{2,}[a-z]{2}\w*)(?=[ |]*\()/g,
  /(?<=#define[ |]+)\w+/g,
];

const oneOf = (words: string) => new RegExp(`^(${words.trim().split(/\s+/).join('|')})$`);

/** What looks like a public name on those pages, and is not. */
const NOT_PUBLIC: Record<string, RegExp> = {
  "C's and compilers' own names": oneOf('u?int(_fast)?\\d+_t __cplusplus (__)?inline __ARMCC_VERSION'),
  'the tags of structs and enums that have a typedef': /[a-z]_$|^mbedtls_psa_stats_s$/,
  "names in the pages' own examples": oneOf(`
    \\w+XYZ_\\w+ AES(ECB|CTR)_INSTANCE (AES_|PRIVATE_)?KEY_(LENGTH|LENGTH_BYTES|BITS|TYPE|ALG) USE_HSM
    (ecb|ctr)(Callback|StartFunction) mainThread`),
  "names private to TI's and Mbed TLS's source files": oneOf(`
    TimerIntNumberGet SHA2ExecuteHash PKAGet(BigNumResult|BigNumResultRemainder|ECCResult) PKAWritePkaParam(ExtraOffset)?
    PKA_NO_POINTER_REG PKA_MAX_CURVE_SIZE_32_BIT_WORD UARTBaseValid psa_restrict_key_policy psa_its_identifier_of_slot`),
  "Mbed TLS's tests": oneOf('PSA_ASSERT TEST_ASSERT ASSERT_COMPARE copy_fail exercise_key test_fail'),
  'build options and include guards': oneOf(
    'MBEDTLS_\\w+ PSA_CRYPTO_(SECURE|PLATFORM_H|TYPES_H) ti_drivers_\\w+__include',
  ),
  'the names of files and of sections': oneOf(`
    psa_crypto(_storage|_slot_management)? CryptoKeyKeyStore_PSA(_init)? ECC_STATUS TI_SECURE_DRIVERS_API`),
  'names that prose shortens or misspells': oneOf(`
    ANY_HASH SHA_256 RAW_DATA INVALID_HANDLE INSUFFICENT_MEMORY DOES_NOT_EXIST PERSISTENCE_HSM_ASSET_STORE CryptoKey_HSM
    psa_its_ TRNG_CMD_ TMRa_\\w+ HA2_Operation\\w+ Timer_getCounts Capture_handle Capture_Status addData
    AESWrite(Data|Auth)Length (AES_)?DATA_(IN|OUT)(_\\d)? AES_KEY\\d_\\d psa_drv_se_key_derivation_(derive|export|collateral)`),
  'words run together': oneOf('\\w+_Config_?[A-Z]\\w+_Handle AESECB_STATUS_\\w+(The|In)'),
};

export const pageNames: Suite = (root) => {
  const set = new CaseSet('names on published pages');
  const exported = [...exportedNames(join(__dirname, '../../..')).values()].flatMap((names) => [...names]);
  const known = new Set([...exported, ...absentNames().map(({ name }) => name)]);

  const pages = readdirSync(join(root, 'spec')).map((file) => readFileSync(join(root, 'spec', file), 'utf8'));
  const found = new Set(pages.flatMap((page) => C_NAMES.flatMap((pattern) => page.match(pattern) ?? [])));
  for (const name of [...found].sort()) {
    if (!known.has(name) && Object.values(NOT_PUBLIC).some((pattern) => pattern.test(name))) continue;
    set.check(name, () => assert(known.has(name), 'it is neither exported nor listed as absent'));
  }
  return [set];
};
