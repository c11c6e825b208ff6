// Uses each part and library that the package loads on demand, and throws if an answer is wrong. Every toolchain runs it.
// It requires none of Node's modules, which an ES bundle could not give it.
/* global Buffer, process */
const sdk = require('simplelink-ts');
const cc27xx = require('simplelink-ts/cc27xx');
const { CPUdelay } = require('simplelink-ts/driverlib');
const legacy = require('simplelink-ts/legacy');
const { SecondsTimerGet } = require('simplelink-ts/pokemon-mini');
const psa = require('simplelink-ts/psa');

const hex = (digits) => Buffer.from(digits, 'hex');

function same(what, actual, expected) {
  if (actual !== expected) throw new Error(`${what}: expected ${expected}, and got ${actual}.`);
}

function importKey(type, alg, usage, material, id = 0) {
  const attributes = psa.psa_key_attributes_init();
  if (id !== 0) psa.psa_set_key_id(attributes, id);
  psa.psa_set_key_type(attributes, type);
  psa.psa_set_key_algorithm(attributes, alg);
  psa.psa_set_key_usage_flags(attributes, usage);
  const key = sdk.ref(0);
  same('psa_import_key', psa.psa_import_key(attributes, material, material.length, key), 0);
  return key.value;
}

/** Calls a PSA function that ends with an output buffer, and compares the start of the output. */
function gives(expected, fn, ...args) {
  const output = Buffer.alloc(64);
  same(fn, psa[fn](...args, output, output.length, sdk.ref(0)), 0);
  same(fn, output.toString('hex', 0, expected.length / 2), expected);
}

function cryptography(chip) {
  sdk.createDevice({ chip });
  psa.psa_crypto_init();
  const pairOn = (family) => psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa[`PSA_ECC_FAMILY_${family}`]);
  const { PSA_KEY_USAGE_SIGN_MESSAGE: SIGN, PSA_ALG_SHA_256: SHA_256, PSA_ALG_GCM: GCM, PSA_ALG_ECDH: ECDH } = psa;

  // FIPS 180-2, appendix B.3
  const hash = psa.psa_hash_operation_init();
  psa.psa_hash_setup(hash, SHA_256);
  for (let piece = 0; piece < 20; piece++) psa.psa_hash_update(hash, Buffer.alloc(50_000, 'a'), 50_000);
  gives('cdc76e5c9914fb9281a1c7e284d73e67', 'psa_hash_finish', hash);

  // McGrew and Viega's GCM specification, test case 2
  const zeros = Buffer.alloc(16);
  const aes = importKey(psa.PSA_KEY_TYPE_AES, GCM, psa.PSA_KEY_USAGE_ENCRYPT, zeros);
  const sealed = '0388dace60b6a392f328c2b971b2fe78ab6e47d42cec13bdf53a67b21257bddf';
  gives(sealed, 'psa_aead_encrypt', aes, GCM, zeros, 12, null, 0, zeros, 16);

  // RFC 6979, A.2.5
  const ecdsa = psa.PSA_ALG_DETERMINISTIC_ECDSA(SHA_256);
  const x = hex('c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721');
  const p256 = importKey(pairOn('SECP_R1'), ecdsa, SIGN, x);
  gives('efd48b2aacb6a8fd1140dd9cd45e81d6', 'psa_sign_message', p256, ecdsa, Buffer.from('sample'), 6);

  // RFC 8032, 7.1, test 2
  const seed = hex('4ccd089b28ff96da9db6c346ec114e0f5b8a319f35aba624da8cf6ed4fb8a6fb');
  const ed25519 = importKey(pairOn('TWISTED_EDWARDS'), psa.PSA_ALG_PURE_EDDSA, SIGN, seed);
  gives('92a009a9f0d4cab8720e820b5f642540', 'psa_sign_message', ed25519, psa.PSA_ALG_PURE_EDDSA, hex('72'), 1);

  // RFC 7748, 6.1
  const alice = hex('77076d0a7318a57d3c16c17251b26645df4c2f87ebc0992ab177fba51db92c2a');
  const bob = hex('de9edb7d7b7dc1b4d35b61c2ece435373f8343c85b78674dadfc7e146f882b4f');
  const x25519 = importKey(pairOn('MONTGOMERY'), ECDH, psa.PSA_KEY_USAGE_DERIVE, alice);
  gives('4a5d9d5ba4ce2de1728e3bf480350f25', 'psa_raw_key_agreement', ECDH, x25519, bob, 32);
}

/** The first run in a folder stores the key. Later runs, under other toolchains and Node versions, must find it. */
function storedKey(chip) {
  const device = sdk.createDevice({ chip, flash: `${chip}.flash` });
  psa.psa_crypto_init();
  // RFC 4231, case 2
  const [alg, message] = [psa.PSA_ALG_HMAC(psa.PSA_ALG_SHA_256), Buffer.from('what do ya want for nothing?')];
  if (process.env.FIRST_RUN) {
    importKey(psa.PSA_KEY_TYPE_HMAC, alg, psa.PSA_KEY_USAGE_SIGN_MESSAGE, Buffer.from('Jefe'), 1);
  }
  gives('5bdcc146bf60754e6a042426089575c7', 'psa_mac_compute', 1, alg, message, message.length);
  device.close();
}

function instruments() {
  const device = sdk.createDevice();
  const [trace, meter] = [device.trace({ kinds: ['pin'] }), device.meter()];
  for (const encoding of ['utf8', 'utf16le']) {
    device.pin(21).play(sdk.parseEdges(Buffer.from('Time [s],Echo\n0,0\n0.001,1\n0.002,0\n', encoding)));
    const began = device.micros;
    device.runUntil(() => device.pin(21).level === 1, { ms: 5 });
    same(`A recording in ${encoding}`, Math.round(device.micros - began), 1000);
    device.runFor({ ms: 2 });
  }
  same('The trace', /DIO 21 rises/.test(trace.toText()), true);
  same('The timeline', trace.toHtml().includes('<script'), true);
  same('The meter', meter.report().averageMicroamps > 0, true);

  sdk.SHA2_init();
  device.inject({ kind: 'dmaBusError' });
  const status = sdk.SHA2_hashData(sdk.SHA2_open(0, null), new Uint8Array(100), 100, new Uint8Array(32));
  same('A fault', status, sdk.SHA2_STATUS_ERROR);
}

function otherChips() {
  same('No firmware', cc27xx.hsmFirmwareInfo(sdk.createDevice({ chip: 'CC2745R10', hsmFirmware: null })), null);
  const hsmFirmware = cc27xx.makeHsmFirmware({ version: [3, 2, 0], rollbackId: 2 });
  const { version } = cc27xx.hsmFirmwareInfo(sdk.createDevice({ chip: 'CC2745R10', hsmFirmware }));
  same('The firmware', version.join('.'), '3.2.0');

  sdk.createDevice({ chip: 'PokemonMini' }).runFor({ ms: 3500 });
  same('SecondsTimerGet', SecondsTimerGet(), 3);

  const device = legacy.createDevice();
  CPUdelay(12);
  same('CPUdelay', device.cycles, 48);
  legacy.psa_crypto_init();
  same('psa_open_key', legacy.psa_open_key(1, 1, sdk.ref(0)), legacy.PSA_ERROR_EMPTY_SLOT);
}

function errorOf(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
}

function errors(chip) {
  sdk.createDevice({ chip });
  const error = errorOf(() => sdk.SemaphoreP_pend(sdk.SemaphoreP_createBinary(0), sdk.SemaphoreP_WAIT_FOREVER));
  same('The error', error instanceof sdk.SimulatorError && `${error.name} ${error.code}`, 'SimulatorError DEADLOCK');
  // The Cortex-M's data watchpoint unit
  same('A block that is not modelled', /DWT/.test(errorOf(() => sdk.readReg(0xe0001004)).message), true);
}

function watchdog() {
  const spin = () => {
    for (;;);
  };
  const error = errorOf(() => sdk.createDevice({ maxStallMs: 300 }).runMain(spin, { seconds: 1 }));
  same('A main that spins', error.code, 'NO_PROGRESS');
}

module.exports = async function tour() {
  for (const chip of ['CC2652R', 'CC2745R10']) {
    cryptography(chip);
    storedKey(chip);
    errors(chip);
  }
  instruments();
  otherChips();
  watchdog();
  for (const speed of [1, Infinity]) {
    const device = sdk.createDevice();
    device.pin(21).square({ hz: 1e6 });
    device.pin(21).onChange(() => {});
    await device.runRealTime({ ms: 20 }, { speed });
    same('runRealTime', device.micros, 20_000);
  }
  return 'The tour has ended.';
};
