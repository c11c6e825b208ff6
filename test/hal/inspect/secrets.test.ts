import { createCipheriv, createECDH, createHash } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { SimulatedDevice } from '../../../hal/simulated-device';
import { fieldsOf } from '../../../hal/core/bus/registers';
import { SHA2_VARIANTS, sha2Update } from '../../../hal/crypto/sha2';
import { keyOf } from '../../support/crypto';

const bytes = (label: string, length = 32) => createHash('sha512').update(label).digest().subarray(0, length);
const P256_PAIR = psa.PSA_KEY_TYPE_ECC_KEY_PAIR(psa.PSA_ECC_FAMILY_SECP_R1);
const HMAC = psa.PSA_ALG_HMAC(psa.PSA_ALG_SHA_256);
const ok = (status: number) => expect(status).toBe(0);

function importKey(type: number, usage: number, algorithm: number, data: Uint8Array, id?: number) {
  const attributes = psa.psa_key_attributes_init();
  if (id !== undefined) psa.psa_set_key_id(attributes, id);
  psa.psa_set_key_type(attributes, type);
  psa.psa_set_key_usage_flags(attributes, usage);
  psa.psa_set_key_algorithm(attributes, algorithm);
  const key = sdk.ref(0);
  ok(psa.psa_import_key(attributes, data, data.length, key));
  return key.value;
}

/** Each does its work with secrets made from `salt`, and returns all of them that can be known outside. */
const JOBS: Record<string, (salt: string, device: sdk.Device) => Uint8Array[]> = {
  'AES-CTR'(salt) {
    const [key, input, initialCounter] = [bytes(`${salt}k`, 16), bytes(`${salt}p`, 40), bytes(`${salt}c`, 16)];
    const output = new Uint8Array(40);
    sdk.AESCTR_init();
    const handle = sdk.AESCTR_open(0, sdk.AESCTR_Params({ returnBehavior: sdk.AESCTR_RETURN_BEHAVIOR_POLLING }))!;
    const operation = sdk.AESCTR_Operation({ key: keyOf(key), input, output, initialCounter, inputLength: 40 });
    ok(sdk.AESCTR_oneStepEncrypt(handle, operation));
    return [key, input, initialCounter, createCipheriv('aes-128-ctr', key, initialCounter).update(new Uint8Array(40))];
  },
  'AES-CMAC'(salt) {
    const [key, message, mac] = [bytes(`${salt}k`, 16), bytes(`${salt}m`, 40), new Uint8Array(16)];
    sdk.AESCMAC_init();
    const operation = sdk.AESCMAC_Operation({ input: message, inputLength: 40, mac, macLength: 16 });
    ok(sdk.AESCMAC_oneStepSign(sdk.AESCMAC_open(0, null)!, operation, keyOf(key)));
    return [key, message, mac, createCipheriv('aes-128-ecb', key, null).update(new Uint8Array(16))];
  },
  HMAC(salt) {
    const [key, message, mac] = [bytes(`${salt}k`), bytes(`${salt}m`, 64), new Uint8Array(32)];
    const id = importKey(psa.PSA_KEY_TYPE_HMAC, psa.PSA_KEY_USAGE_SIGN_MESSAGE, HMAC, key);
    ok(psa.psa_mac_compute(id, HMAC, message, 64, mac, 32, sdk.ref(0)));
    const blocks = [0x36, 0x5c].map((pad) => Buffer.concat([key], 64).map((byte) => byte ^ pad));
    // The states after these blocks are as good as the key.
    const states = blocks.map((block) => sha2Update(SHA2_VARIANTS.sha256, null, block));
    const inner = createHash('sha256').update(blocks[0]!).update(message).digest();
    return [key, message, ...blocks.map((block) => block.subarray(0, 32)), ...states, inner, mac];
  },
  ECDH(salt) {
    const [key, shared, peer] = [bytes(`${salt}k`), new Uint8Array(32), createECDH('prime256v1')];
    peer.setPrivateKey(bytes('peer'));
    const id = importKey(P256_PAIR, psa.PSA_KEY_USAGE_DERIVE, psa.PSA_ALG_ECDH, key);
    ok(psa.psa_raw_key_agreement(psa.PSA_ALG_ECDH, id, peer.getPublicKey(), 65, shared, 32, sdk.ref(0)));
    return [key, shared];
  },
  ECDSA(salt) {
    const [key, hash, signature] = [bytes(`${salt}k`), bytes('hash'), Buffer.alloc(64)];
    const algorithm = psa.PSA_ALG_ECDSA(psa.PSA_ALG_SHA_256);
    const id = importKey(P256_PAIR, psa.PSA_KEY_USAGE_SIGN_HASH, algorithm, key);
    ok(psa.psa_sign_hash(id, algorithm, hash, 32, signature, 64, sdk.ref(0)));
    // The nonce is (z + r·d) / s, and gives the key away.
    const n = 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n;
    const big = (part: Buffer) => BigInt(`0x${part.toString('hex')}`);
    const power = (base: bigint, e: bigint): bigint =>
      e ? (power((base * base) % n, e / 2n) * base ** (e % 2n)) % n : 1n;
    const nonce =
      ((big(hash) + big(signature.subarray(0, 32)) * big(key)) * power(big(signature.subarray(32)), n - 2n)) % n;
    return [key, Buffer.from(nonce.toString(16).padStart(64, '0'), 'hex')];
  },
  TRNG() {
    const random = new Uint8Array(32);
    sdk.TRNG_init();
    ok(sdk.TRNG_getRandomBytes(sdk.TRNG_open(0, null)!, random, 32));
    return [random];
  },
  'a persistent key'(salt, device) {
    const [key, exported] = [bytes(`${salt}k`), new Uint8Array(32)];
    importKey(psa.PSA_KEY_TYPE_HMAC, psa.PSA_KEY_USAGE_EXPORT, HMAC, key, 1);
    device.reset();
    ok(psa.psa_crypto_init());
    ok(psa.psa_export_key(1, exported, 32, sdk.ref(0)));
    return [exported];
  },
};

/** Every four bytes of the secrets, at any alignment and in either order. */
const wordsOf = (secrets: Uint8Array[]) =>
  secrets.flatMap((secret) => {
    const view = Buffer.from(secret);
    return Array.from({ length: view.length - 3 }, (_, at) => [view.readUInt32LE(at), view.readUInt32BE(at)]).flat();
  });

/** The forms of a trace that show one of the words, in hexadecimal, decimal or binary. */
function showing(trace: sdk.Trace, words: number[]) {
  const forms = {
    events: JSON.stringify(trace.events),
    text: trace.toText(),
    vcd: trace.toVcd({ registers: true }),
    chrome: trace.toChromeJson(),
    html: trace.toHtml(),
  };
  const spellings = words.flatMap((word) => [`0x${word.toString(16)}`, `${word}`, `b${word.toString(2)}`]);
  return Object.entries(forms).flatMap(([name, form]) => {
    const tokens = new Set(form.toLowerCase().replaceAll(/0x0+/g, '0x').match(/\w+/g));
    return spellings.some((spelling) => tokens.has(spelling)) ? [name] : [];
  });
}

/** The HSM moves these jobs' secrets by DMA, so they pass through no register. */
const BY_DMA = ['CC2745R10 HMAC', 'CC2745R10 ECDH', 'CC2745R10 ECDSA', 'CC2745R10 TRNG'];

describe.each(['CC2652R', 'CC2745R10'] as const)('on the %s', (chip) => {
  function traced(job: string, salt: string) {
    const device = sdk.createDevice({ chip, seed: salt });
    const [masked, revealed] = [device.trace(), device.trace({ revealSecrets: true })];
    sdk.Board_init();
    ok(psa.psa_crypto_init());
    const words = wordsOf(JOBS[job]!(salt, device));
    expect(masked.dropped).toBe(0);
    return { masked, revealed, words };
  }

  test.each(Object.keys(JOBS))('no export has a word of the secrets of %s, unless they are asked for', (job) => {
    const { masked, revealed, words } = traced(job, 'a');
    expect(showing(masked, words)).toEqual([]);
    const all = ['events', 'text', 'vcd', 'chrome', 'html'];
    expect(showing(revealed, words)).toEqual(BY_DMA.includes(`${chip} ${job}`) ? [] : all);
  });

  // This also catches what is derived from a secret, such as a hash's state.
  test.each(Object.keys(JOBS))('the values that %s leaves unmasked are the same for other secrets', (job) => {
    const [first, second] = ['a', 'b'].map(
      (salt) =>
        new Set(
          traced(job, salt)
            .masked.toText()
            .match(/\S+ [←→] .*/g),
        ),
    );
    expect(first).toEqual(second);
  });

  test('every whole-word register of an engine or the flash is secret, but for addresses, lengths and the like', () => {
    const { bus } = SimulatedDevice.machineOf('test', sdk.createDevice({ chip }), 'open');
    const open = bus.blocks
      .filter(({ name }) => /^(CRYPTO|PKA|TRNG|AES|HSM.*|FLASH)$/.test(name))
      .flatMap(({ layout }) => Object.entries(layout))
      .filter(([name, it]) => !it.secret && fieldsOf(name, it).some(([, { mask }]) => mask >>> 0 === 0xffffffff));
    expect(open.length).toBeGreaterThan(0);
    expect(open.map(([name]) => name).filter((name) => !/ADDR$|LEN[01LH]?$|^FSM_BSL|^IRQSET$/.test(name))).toEqual([]);
  });

  test('a read of the flash is masked, and has its address', () => {
    const trace = sdk.createDevice({ chip }).trace();
    expect(sdk.HWREGB(0x1235).value).toBe(0xff);
    expect(trace.events).toMatchObject([{ name: 'FLASH.MEM', address: 0x1234, value: null }]);
  });
});
