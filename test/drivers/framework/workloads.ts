// One operation of each driver and of each part of PSA, with its right answer from node:crypto.
import * as node from 'node:crypto';
import * as sdk from 'simplelink-ts';
import * as psa from 'simplelink-ts/psa';
import { machine } from '../../../hal/core/current';
import { aesKey } from '../../support/aes-keys';
import { toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { CALLBACK, CBC, CTR, IV, KEY, keyOf, operationOn, pattern, reference } from '../../support/crypto';
import { generatorBytes } from '../ecjpake/fixture';
import { blankKey, bytesOf, signatureOf, signing, verification } from '../eddsa/fixture';
import { attributes } from '../keys/fixture';

type Engine = sdk.StuckEngineFault['engine'];
interface Params {
  returnBehavior: sdk.AES_ReturnBehavior;
  callbackFxn: (handle: unknown, status: number) => void;
}
/** One go at an operation: the call, and whether its output is right. */
type Attempt = [call: () => number, isRight: () => boolean];

export interface Workload {
  name: string;
  /** The engines that it waits for. */
  engines: Engine[];
  /** The statuses with which a fault may end it. */
  errors: number[];
  /** False for what has no return behaviour, and always polls. */
  behaves: boolean;
  open(params: Params): { attempt(): Attempt; cancel(): unknown; close(): void };
}

const DATA = pattern(48);
const AAD = pattern(300, 5);
const NONCE = pattern(12, 6);
const HASH = pattern(32, 7);
const SCALAR = pattern(32, 8);
const curve = sdk.ECCParams_NISTP256;
const same = (a: Uint8Array, b: Uint8Array) => toHex(a) === toHex(b);
const base64 = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64url');
const isRandom = (bytes: Uint8Array) => new Set(bytes).size > bytes.length / 2;

const ecdh = node.createECDH('prime256v1');
ecdh.setPrivateKey(SCALAR);
const POINT = Uint8Array.from(ecdh.getPublicKey());
const jwk = { kty: 'EC', crv: 'P-256', x: base64(POINT.subarray(1, 33)), y: base64(POINT.subarray(33)) };
const ecKey = {
  key: node.createPrivateKey({ key: { ...jwk, d: base64(SCALAR) }, format: 'jwk' }),
  dsaEncoding: 'ieee-p1363',
} as const;
const DIGEST = Uint8Array.from(node.createHash('sha256').update(DATA).digest());
const SIGNATURE = Uint8Array.from(node.sign('sha256', DATA, ecKey));
const edKey = node.createPrivateKey({
  key: Buffer.concat([Buffer.from('302e020100300506032b657004220420', 'hex'), SCALAR]),
  format: 'der',
  type: 'pkcs8',
});
const ED_PUBLIC = Uint8Array.from(Buffer.from(edKey.export({ format: 'jwk' }).x!, 'base64url'));
const ED_SIGNATURE = Uint8Array.from(node.sign(null, DATA, edKey));
const HMAC = node.createHmac('sha256', HASH).update(AAD).digest();

function sealed(mode: 'gcm' | 'ccm') {
  const cipher = node.createCipheriv(`aes-128-${mode}` as 'aes-128-ccm', KEY, NONCE, { authTagLength: 16 });
  cipher.setAAD(AAD, { plaintextLength: DATA.length });
  return Uint8Array.from(Buffer.concat([cipher.update(DATA), cipher.final(), cipher.getAuthTag()]));
}

const on = (cc26x2: Engine[], cc27xx: Engine = 'HSM') => (ON_CC27XX ? [cc27xx] : cc26x2);

function driver(
  name: string,
  engines: Engine[],
  attempt: (handle: never) => Attempt,
  errors: number[] = [sdk.AES_STATUS_ERROR],
): Workload {
  const prefix = name.split(/[_ ]/)[0]!;
  const api = (suffix: string) => (sdk as unknown as Record<string, (...args: unknown[]) => never>)[prefix + suffix]!;
  return {
    name,
    engines,
    errors,
    behaves: true,
    open({ returnBehavior, callbackFxn }) {
      api('_init')();
      const callback = { TRNG: 'randomBytesCallbackFxn', RNG: 'randomBitsCallbackFxn' }[prefix] ?? 'callbackFxn';
      const handle = api('_open')(0, api('_Params')({ returnBehavior, [callback]: callbackFxn }));
      return {
        attempt: () => attempt(handle),
        cancel: () => api('_cancelOperation')(handle),
        close: () => api('_close')(handle),
      };
    },
  };
}

const cipher =
  (mode: typeof CBC, hsm: boolean) =>
  (handle: never): Attempt => {
    const operation = operationOn(DATA, { key: aesKey(KEY, hsm) });
    return [() => mode.encrypt(handle, operation), () => same(operation.output, reference(mode, DATA))];
  };

const HASH_FAILURES = [sdk.EDDSA_STATUS_ERROR, sdk.EDDSA_STATUS_SHA2_HASH_FAILURE];

const DRIVERS = [
  driver('AESCBC_oneStepEncrypt', on(['CRYPTO']), cipher(CBC, true)),
  driver('AESCTR_oneStepEncrypt', on(['CRYPTO'], 'AES'), cipher(CTR, false)),
  driver('AESGCM_oneStepEncrypt', on(['CRYPTO']), (handle) => {
    const result = new Uint8Array(DATA.length + 16);
    const lengths = { aadLength: AAD.length, inputLength: DATA.length, ivLength: 12, macLength: 16 };
    const buffers = { aad: AAD, input: DATA, iv: NONCE, output: result, mac: result.subarray(DATA.length) };
    const operation = sdk.AESGCM_OneStepOperation({ key: aesKey(KEY, true), ...lengths, ...buffers });
    return [() => sdk.AESGCM_oneStepEncrypt(handle, operation), () => same(result, sealed('gcm'))];
  }),
  driver('AESCCM_oneStepDecrypt', on(['CRYPTO'], 'AES'), (handle) => {
    const [input, output] = [sealed('ccm'), new Uint8Array(DATA.length)];
    const lengths = { aadLength: AAD.length, inputLength: DATA.length, nonceLength: 12, macLength: 16 };
    const buffers = { aad: AAD, input, nonce: NONCE, output, mac: input.subarray(DATA.length) };
    const operation = sdk.AESCCM_OneStepOperation({ key: aesKey(KEY), ...lengths, ...buffers });
    return [() => sdk.AESCCM_oneStepDecrypt(handle, operation), () => same(output, DATA)];
  }),
  driver('AESCMAC_oneStepSign', on(['CRYPTO']), (handle) => {
    // RFC 4493, example 3.
    const bytes = (text: string) => Uint8Array.from(Buffer.from(text, 'hex'));
    const key = aesKey(bytes('2b7e151628aed2a6abf7158809cf4f3c'), true);
    const input = bytes('6bc1bee22e409f96e93d7e117393172aae2d8a571e03ac9c9eb76fac45af8e5130c81c46a35ce411');
    const mac = new Uint8Array(16);
    const operation = { input, inputLength: 40, mac, macLength: 16 };
    return [
      () => sdk.AESCMAC_oneStepSign(handle, operation, key),
      () => toHex(mac) === 'dfa66747de9ae63030ca32611497c827',
    ];
  }),
  driver('SHA2_hmac', on(['CRYPTO']), (handle) => {
    const mac = new Uint8Array(32);
    return [() => sdk.SHA2_hmac(handle, aesKey(HASH, true), AAD, AAD.length, mac), () => same(mac, HMAC)];
  }),
  driver('TRNG_getRandomBytes', on(['TRNG']), (handle) => {
    const bytes = new Uint8Array(48);
    return [() => sdk.TRNG_getRandomBytes(handle, bytes, bytes.length), () => isRandom(bytes)];
  }),
  driver('RNG_getRandomBits', on(['TRNG']), (handle) => {
    const bytes = new Uint8Array(96);
    return [() => sdk.RNG_getRandomBits(handle, bytes, 8 * bytes.length), () => isRandom(bytes)];
  }),
  driver('ECDH_generatePublicKey', on(['PKA']), (handle) => {
    const operation = sdk.ECDH_OperationGeneratePublicKey({
      curve,
      myPrivateKey: keyOf(SCALAR),
      myPublicKey: blankKey(65),
    });
    return [() => sdk.ECDH_generatePublicKey(handle, operation), () => same(bytesOf(operation.myPublicKey), POINT)];
  }),
  driver('ECDSA_sign', on(['PKA']), (handle) => {
    const signature = new Uint8Array(64);
    const operation = {
      curve,
      curveType: sdk.ECDSA_TYPE_SEC_P_256_R1 as sdk.ECDSA_CurveType,
      myPrivateKey: keyOf(SCALAR),
      hash: DIGEST,
      r: signature.subarray(0, 32),
      s: signature.subarray(32),
    };
    return [() => sdk.ECDSA_sign(handle, operation), () => node.verify('sha256', DATA, ecKey, signature)];
  }),
  driver('ECDSA_verify', on(['PKA']), (handle) => {
    const operation = {
      curve,
      curveType: sdk.ECDSA_TYPE_SEC_P_256_R1 as sdk.ECDSA_CurveType,
      theirPublicKey: keyOf(POINT),
      hash: DIGEST,
      r: SIGNATURE.slice(0, 32),
      s: SIGNATURE.slice(32),
    };
    return [() => sdk.ECDSA_verify(handle, operation), () => true];
  }),
  driver(
    'EDDSA_sign',
    on(['PKA', 'CRYPTO']),
    (handle) => {
      const operation = signing(SCALAR, ED_PUBLIC, DATA);
      return [() => sdk.EDDSA_sign(handle, operation), () => same(signatureOf(operation), ED_SIGNATURE)];
    },
    HASH_FAILURES,
  ),
  driver(
    'EDDSA_verify',
    on(['PKA', 'CRYPTO']),
    (handle) => [() => sdk.EDDSA_verify(handle, verification(ED_PUBLIC, DATA, ED_SIGNATURE)), () => true],
    HASH_FAILURES,
  ),
  driver('ECJPAKE_verifyZKP', on(['PKA']), (handle) => {
    // With a challenge of 1, the proof r = 1 of X = G is V = 2G.
    const twice = node.createECDH('prime256v1');
    const number = (value: number) => Uint8Array.of(...new Uint8Array(31), value);
    twice.setPrivateKey(number(2));
    const keys = {
      theirPublicKey: keyOf(generatorBytes(curve)),
      theirPublicV: keyOf(Uint8Array.from(twice.getPublicKey())),
    };
    const operation = sdk.ECJPAKE_OperationVerifyZKP({ curve, ...keys, hash: number(1), r: number(1) });
    return [() => sdk.ECJPAKE_verifyZKP(handle, operation), () => true];
  }),
];

/** A PSA call, after the import of its key, if it has one. It writes to `output`, and `expected` judges that. */
function psaWork(
  name: string,
  engines: Engine[],
  key: [Partial<psa.psa_key_attributes_t>, Uint8Array] | null,
  call: (key: psa.AnyKeyId, output: Uint8Array, length: sdk.Ref<number>) => number,
  expected: Uint8Array | ((output: Uint8Array) => boolean),
): Workload {
  const attempt = (): Attempt => {
    const [output, length, id] = [new Uint8Array(80), sdk.ref(80), sdk.ref<psa.AnyKeyId>(0)];
    const run = () => {
      const imported = key === null ? 0 : psa.psa_import_key(attributes(key[0]), key[1], key[1].length, id);
      return imported || call(id.value, output, length) || psa.psa_destroy_key(id.value);
    };
    const result = () => output.subarray(0, length.value);
    return [run, () => (typeof expected === 'function' ? expected(result()) : same(result(), expected))];
  };
  const errors = [psa.PSA_ERROR_HARDWARE_FAILURE, psa.PSA_ERROR_INSUFFICIENT_ENTROPY];
  const open = () => {
    expect(psa.psa_crypto_init()).toBe(psa.PSA_SUCCESS);
    return { attempt, cancel: () => undefined, close: () => undefined };
  };
  return { name, engines, errors, behaves: false, open };
}

const SHA256 = psa.PSA_ALG_SHA_256;
const [ECDSA, MAC] = [psa.PSA_ALG_ECDSA(SHA256), psa.PSA_ALG_HMAC(SHA256)];
const [SIGN, VERIFY] = [psa.PSA_KEY_USAGE_SIGN_MESSAGE, psa.PSA_KEY_USAGE_VERIFY_MESSAGE];
const P256 = psa.PSA_ECC_FAMILY_SECP_R1;

const PSA = [
  psaWork(
    'psa_hash_compute',
    on(['CRYPTO']),
    null,
    (_, out, length) => psa.psa_hash_compute(SHA256, DATA, DATA.length, out, 80, length),
    DIGEST,
  ),
  psaWork(
    'psa_mac_compute',
    on(['CRYPTO']),
    [{ type: psa.PSA_KEY_TYPE_HMAC, usage: SIGN, alg: MAC }, HASH],
    (key, out, length) => psa.psa_mac_compute(key, MAC, AAD, AAD.length, out, 80, length),
    HMAC,
  ),
  psaWork(
    'psa_cipher_decrypt',
    on(['CRYPTO']),
    [{ type: psa.PSA_KEY_TYPE_AES, usage: psa.PSA_KEY_USAGE_DECRYPT, alg: psa.PSA_ALG_CTR }, KEY],
    (key, out, length) =>
      psa.psa_cipher_decrypt(key, psa.PSA_ALG_CTR, Uint8Array.of(...IV, ...DATA), 64, out, 80, length),
    reference(CTR, DATA),
  ),
  psaWork(
    'psa_aead_decrypt',
    on(['CRYPTO']),
    [{ type: psa.PSA_KEY_TYPE_AES, usage: psa.PSA_KEY_USAGE_DECRYPT, alg: psa.PSA_ALG_GCM }, KEY],
    (key, out, length) =>
      psa.psa_aead_decrypt(key, psa.PSA_ALG_GCM, NONCE, 12, AAD, AAD.length, sealed('gcm'), 64, out, 80, length),
    DATA,
  ),
  psaWork('psa_generate_random', on(['CRYPTO']), null, (_, out) => psa.psa_generate_random(out, 80), isRandom),
  psaWork(
    'psa_sign_message',
    on(['PKA', 'CRYPTO']),
    [{ type: psa.PSA_KEY_TYPE_ECC_KEY_PAIR(P256), usage: SIGN, alg: ECDSA }, SCALAR],
    (key, out, length) => psa.psa_sign_message(key, ECDSA, DATA, DATA.length, out, 80, length),
    (signature) => node.verify('sha256', DATA, ecKey, signature),
  ),
  psaWork(
    'psa_verify_message with ECDSA',
    on(['PKA', 'CRYPTO']),
    [{ type: psa.PSA_KEY_TYPE_ECC_PUBLIC_KEY(P256), usage: VERIFY, alg: ECDSA }, POINT],
    (key) => psa.psa_verify_message(key, ECDSA, DATA, DATA.length, SIGNATURE, 64),
    () => true,
  ),
  psaWork(
    'psa_verify_message with EdDSA',
    on(['PKA', 'CRYPTO']),
    [
      {
        type: psa.PSA_KEY_TYPE_ECC_PUBLIC_KEY(psa.PSA_ECC_FAMILY_TWISTED_EDWARDS),
        usage: VERIFY,
        alg: psa.PSA_ALG_PURE_EDDSA,
      },
      ED_PUBLIC,
    ],
    (key) => psa.psa_verify_message(key, psa.PSA_ALG_PURE_EDDSA, DATA, DATA.length, ED_SIGNATURE, 64),
    () => true,
  ),
];

export const WORKLOADS = [...DRIVERS, ...PSA];

const RESOURCES = ON_CC27XX
  ? [sdk.PowerLPF3_PERIPH_AES, sdk.PowerLPF3_PERIPH_HSM]
  : [sdk.PowerCC26XX_PERIPH_CRYPTO, sdk.PowerCC26XX_PERIPH_PKA, sdk.PowerCC26XX_PERIPH_TRNG];

/** What firmware holds once the generator's pool is full: constraints, dependencies, loans, and engines at work. */
export function holdings(device: sdk.Device) {
  device.runFor({ ms: 200 });
  const { dmaMap, bus, chip } = machine();
  const mapped = dmaMap.view(chip.dmaWindow.start, 1) !== null;
  const busy = bus.blocks.filter(({ activity }) => activity !== null).map(({ name }) => name);
  return {
    constraints: sdk.Power_getConstraintMask(),
    counts: RESOURCES.map(sdk.Power_getDependencyCount),
    mapped,
    busy,
  };
}
export const NOTHING = { constraints: 0, counts: RESOURCES.map(() => 0), mapped: false, busy: [] };

/** An open workload, whose attempts look alike under every return behaviour. */
export class Session {
  /** What the callback has been given. */
  readonly statuses: number[] = [];
  readonly handle;
  private readonly callsBack;

  constructor(
    private readonly device: sdk.Device,
    workload: Workload,
    returnBehavior: sdk.AES_ReturnBehavior,
  ) {
    this.callsBack = workload.behaves && returnBehavior === CALLBACK;
    this.handle = workload.open({ returnBehavior, callbackFxn: (_, status) => void this.statuses.push(status) });
  }

  /** The final status. It throws on success with a wrong output, and unless a callback comes just when one is owed. */
  run() {
    const [call, isRight] = this.handle.attempt();
    this.statuses.length = 0;
    const returned = call();
    const owed = this.callsBack && returned === 0 ? 1 : 0;
    if (owed) this.device.runUntil(() => this.statuses.length > 0);
    if (this.statuses.length !== owed) throw new Error(`the callback was given [${this.statuses.join()}]`);
    const status = this.statuses.pop() ?? returned;
    if (status === 0 && !isRight()) throw new Error('a wrong output was passed off as good');
    return status;
  }
}
