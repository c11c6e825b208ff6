import { createCipheriv } from 'node:crypto';
import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { AESCTRDRBG_getRandomBytes as getRandomBytes, AESCTRDRBG_reseed as reseed } from 'simplelink-ts';
import { CRYPTO_BASE, CRYPTO_O_DMACH0EXTADDR, CRYPTO_O_KEYWRITTENAREA } from 'simplelink-ts/driverlib';
import { codesOf, errorOf, toHex } from '../../support/fixture';
import { ON_CC27XX } from '../../support/chip';
import { BLOCKING, CALLBACK, cryptoDevice, ECB, operationOn, pattern, POLLING } from '../../support/crypto';
import { attachInterrupter, boom, inHwi, SPARE_INTERRUPT } from '../fixture';

/** SP 800-90A, section 10.2.1, a block at a time. */
class Reference {
  private key: Buffer;
  private v = 0n;

  constructor(keyLength: number, seed: Uint8Array, extra = new Uint8Array(0)) {
    this.key = Buffer.alloc(keyLength);
    this.reseed(seed, extra);
  }

  reseed(seed: Uint8Array, extra: Uint8Array = new Uint8Array(0)) {
    const temp = this.blocks(this.key.length + 16).map((byte, at) => byte ^ (seed[at] ?? 0) ^ (extra[at] ?? 0));
    this.key = Buffer.from(temp.subarray(0, -16));
    this.v = BigInt(`0x${toHex(temp.subarray(-16))}`);
  }

  generate(length: number) {
    const output = toHex(this.blocks(length));
    this.reseed(new Uint8Array(0));
    return output;
  }

  blocks(length: number) {
    const cipher = createCipheriv(`aes-${8 * this.key.length}-ecb`, this.key, null);
    const blocks = Array.from({ length: Math.ceil(length / 16) }, () => {
      this.v = (this.v + 1n) % 2n ** 128n;
      return cipher.update(this.v.toString(16).padStart(32, '0'), 'hex');
    });
    return Buffer.concat(blocks).subarray(0, length);
  }
}

const SEED = pattern(32, 3);
const BEHAVIORS = [
  { style: 'polling', returnBehavior: POLLING },
  { style: 'blocking', returnBehavior: BLOCKING },
] as const;
let device: sdk.Device;
let reference: Reference;

function start() {
  device = cryptoDevice();
  sdk.AESCTRDRBG_init();
  reference = new Reference(16, SEED);
}
beforeEach(start);

const open = (overrides: Partial<sdk.AESCTRDRBG_Params> = {}, index = sdk.CONFIG_AESCTRDRBG_0) =>
  sdk.AESCTRDRBG_open(index, sdk.AESCTRDRBG_Params({ seed: SEED, ...overrides }))!;
const dependencies = () =>
  sdk.Power_getDependencyCount(ON_CC27XX ? sdk.PowerLPF3_PERIPH_AES : sdk.PowerCC26XX_PERIPH_CRYPTO);
/** For what reaches into the CRYPTO block's registers. */
function testOnCc26xx(title: string, body: () => void) {
  if (!ON_CC27XX) test(title, body);
}

/** The bytes of a request, or the status that refused it. */
function draw(handle: sdk.AESCTRDRBG_Handle, length = 16) {
  const bytes = new Uint8Array(length).fill(0xaa);
  const status = getRandomBytes(handle, bytes, length);
  if (status === 0) return toHex(bytes);
  expect(bytes.every((byte) => byte === 0xaa)).toBe(true);
  return status;
}

function interruptAfter(cycles: number, handler: () => void) {
  sdk.HwiP_create(SPARE_INTERRUPT, handler, null);
  attachInterrupter(device)(cycles);
}

/** Starts a long encryption in the background, and gives the statuses of its callback. */
function occupyAccelerator() {
  const ended: number[] = [];
  const handle = ECB.open({ returnBehavior: CALLBACK, callbackFxn: (_, status) => void ended.push(status) });
  ECB.encrypt(handle, operationOn(pattern(16_000)));
  return ended;
}

describe('output', () => {
  test.each(BEHAVIORS)("any run of $style requests and reseeds gives the standard's bytes", ({ returnBehavior }) => {
    const seeds = fc.record({
      seed: fc.uint8Array({ minLength: 48, maxLength: 48 }),
      extra: fc.uint8Array({ maxLength: 32 }),
    });
    const steps = fc.array(fc.oneof(fc.integer({ min: 1, max: 200 }), seeds), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(fc.constantFrom(16, 24, 32), seeds, steps, (keyLength, { seed, extra }, run) => {
        start();
        const personal = { personalizationData: extra, personalizationDataLength: extra.length };
        const handle = open({ keyLength, returnBehavior, seed, ...personal });
        reference = new Reference(keyLength, seed, extra);
        for (const step of [...run, 16]) {
          if (typeof step === 'number') expect(draw(handle, step)).toBe(reference.generate(step));
          else {
            expect(reseed(handle, step.seed, step.extra, step.extra.length)).toBe(0);
            reference.reseed(step.seed, step.extra);
          }
        }
        expect(codesOf(device)).toEqual(ON_CC27XX && keyLength > 16 ? ['SDK_DIFFERENCE'] : []);
      }),
      { numRuns: 12 },
    );
  });

  test.each([0, 1, 2, 3, 4])('the counter wraps round all 128 bits, from %i below the top', (below) => {
    // Seeding XORs the seed with the key stream of an all-zero state, so a seed can choose V.
    const stream = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16).fill(1, 15));
    const seed = stream.update(Buffer.alloc(32, 0xff).fill(0xff - below, 31));
    const handle = open({ seed });
    reference = new Reference(16, seed);
    expect([draw(handle, 33), draw(handle)]).toEqual([reference.generate(33), reference.generate(16)]);
  });

  test('the largest request works, with a warning if a board would not', () => {
    const handle = open();
    expect(draw(handle, 65_535)).toBe(reference.generate(65_535));
    expect(codesOf(device)).toEqual([]);
    expect([draw(handle, 65_536), draw(handle)]).toEqual([reference.generate(65_536), reference.generate(16)]);
    expect(codesOf(device)).toEqual(ON_CC27XX ? [] : ['SDK_DIFFERENCE']);
  });

  test('only the bytes asked for are written, at any alignment that the engine has, and the seed is not changed', () => {
    const [seed, bytes] = [Buffer.from(SEED), new Uint8Array(ON_CC27XX ? 11 : 8)];
    getRandomBytes(open({ seed }), bytes.subarray(-7), 5);
    expect([toHex(bytes), toHex(seed)]).toEqual([
      `${reference.generate(5)}0000`.padStart(2 * bytes.length, '0'),
      toHex(SEED),
    ]);
  });

  test('two instances keep their own states', () => {
    const [first, second] = [open(), open({}, sdk.CONFIG_AESCTRDRBG_1)];
    const expected = [reference.generate(16), reference.generate(16)];
    expect([draw(first), draw(first), draw(second), draw(second)]).toEqual([...expected, ...expected]);
  });

  test.each([sdk.AESCTRDRBG_generateKey, sdk.AESCTRDRBG_getBytes])('%p fills a blank key once', (generate) => {
    const [handle, key, material] = [open(), sdk.CryptoKey(), new Uint8Array(24)];
    sdk.CryptoKeyPlaintext_initBlankKey(key, material, 24);
    expect([generate(handle, key), key.encoding]).toEqual([0, sdk.CryptoKey_PLAINTEXT]);
    expect([generate(handle, key), generate(handle, null)]).toEqual([-1, -1]);
    expect([toHex(material), codesOf(device)]).toEqual([reference.generate(24), ['CALL_FAILED', 'CALL_FAILED']]);
  });
});

describe('reseeding', () => {
  test('a seed serves reseedInterval requests, and a rejected key stays blank', () => {
    const [handle, key] = [open({ reseedInterval: 3 }), sdk.CryptoKey()];
    sdk.CryptoKeyPlaintext_initBlankKey(key, new Uint8Array(16), 16);
    for (const salt of [1, 2]) {
      for (const length of [1, 100, 16]) expect(draw(handle, length)).toBe(reference.generate(length));
      expect([draw(handle), sdk.AESCTRDRBG_generateKey(handle, key)]).toEqual([-16, -16]);
      reseed(handle, pattern(32, salt), null, 0);
      reference.reseed(pattern(32, salt));
    }
    expect([key.encoding, device.diagnostics]).toEqual([sdk.CryptoKey_BLANK_PLAINTEXT, []]);
  });

  test('an interval of 0 says why no reseed helps', () => {
    expect(draw(open({ reseedInterval: 0 }))).toBe(sdk.AESCTRDRBG_STATUS_RESEED_REQUIRED);
    expect(device.diagnostics[0]?.message).toMatch(/reseedInterval is 0/);
  });

  test('a bad size, or too much additional data, is an error that costs the generator nothing', () => {
    const handle = open({ reseedInterval: 1 });
    expect([draw(handle, 0), draw(handle, 65_537), reseed(handle, SEED, pattern(33), 33)]).toEqual([-1, -1, -1]);
    expect([draw(handle), device.diagnostics.length]).toEqual([reference.generate(16), 3]);
  });
});

describe('the accelerator', () => {
  testOnCc26xx('does the work, holds no key afterwards, and has its clock only while a handle is open', () => {
    const handle = open();
    let transfers = 0;
    device.onRegisterWrite((address) => (transfers += Number(address === CRYPTO_BASE + CRYPTO_O_DMACH0EXTADDR)));
    draw(handle);
    // A key and the data, for the output and then for the update.
    expect([transfers, sdk.readReg(CRYPTO_BASE + CRYPTO_O_KEYWRITTENAREA), dependencies()]).toEqual([4, 0, 1]);
    sdk.AESCTRDRBG_close(handle);
    expect([dependencies(), sdk.Power_getConstraintMask()]).toEqual([0, 0]);
  });

  test.each(BEHAVIORS)('is waited for by a $style request in the main thread', ({ returnBehavior }) => {
    const handle = open({ returnBehavior });
    const ended = occupyAccelerator();
    expect([draw(handle), ended]).toEqual([reference.generate(16), [0]]);
  });

  test('is not waited for in an interrupt', () => {
    const handle = open();
    const ended = occupyAccelerator();
    inHwi(() => expect([draw(handle), reseed(handle, SEED, null, 0), open({}, 1)]).toEqual([-2, -2, null]));
    device.runUntil(() => ended.length > 0);
    inHwi(() => expect(draw(handle)).toBe(reference.generate(16)));
    expect(draw(open({}, 1))).toBe(new Reference(16, SEED).generate(16));
  });

  test('is polled with interrupts disabled', () => {
    sdk.HwiP_disable();
    expect(draw(open())).toBe(reference.generate(16));
  });

  testOnCc26xx('has only to fail once for the generator to be wiped', () => {
    const handle = open();
    const stop = device.onRegisterWrite((address) => {
      if (address !== CRYPTO_BASE + CRYPTO_O_DMACH0EXTADDR) return;
      stop();
      sdk.writeReg(address, 0xdead0000);
    });
    expect([draw(handle), draw(handle), reseed(handle, SEED, null, 0)]).toEqual([-17, -17, -17]);
    sdk.AESCTRDRBG_close(handle);
    expect(draw(open())).toBe(reference.generate(16));
  });
});

/** Cycles that are spread from the start of a short request to a little after its end. */
function moments() {
  const handle = open();
  const began = device.cycles;
  draw(handle);
  const span = device.cycles - began;
  return Array.from({ length: 60 }, (_, index) => 1 + Math.floor((span * index) / 55));
}

test('a request that interrupts another on its handle, at any moment, never shares bytes with it', () => {
  const outcomes = new Set<number>();
  for (const cycles of moments()) {
    start();
    const handle = open();
    const results: (string | number)[] = [];
    interruptAfter(cycles, () => void results.push(draw(handle)));
    results.push(draw(handle));
    device.runFor({ ms: 1 });
    const served = results.filter((result) => result !== sdk.AESCTRDRBG_STATUS_RESOURCE_UNAVAILABLE);
    expect(served.sort()).toEqual(served.map(() => reference.generate(16)).sort());
    outcomes.add(served.length);
  }
  expect([...outcomes].sort()).toEqual([1, 2]);
});

describe.each(BEHAVIORS)('a $style request that is interrupted', ({ returnBehavior }) => {
  test('by an exception, at any moment, happens wholly or not at all', () => {
    for (const cycles of moments()) {
      start();
      const [handle, bytes] = [open({ returnBehavior }), new Uint8Array(16)];
      interruptAfter(cycles, boom);
      expect(() => {
        getRandomBytes(handle, bytes, 16);
        device.runFor({ ms: 1 });
      }).toThrow('boom');
      if (bytes.some(Boolean)) expect(toHex(bytes)).toBe(reference.generate(16));
      expect([draw(handle), sdk.Power_getConstraintMask()]).toEqual([reference.generate(16), 0]);
    }
  });

  test('by a close gives no bytes', () => {
    const handle = open({ returnBehavior });
    interruptAfter(500, () => sdk.AESCTRDRBG_close(handle));
    expect([draw(handle, 4000), dependencies()]).toEqual([sdk.AESCTRDRBG_STATUS_UNINSTANTIATED, 0]);
  });

  test('while it opens leaves the instance free', () => {
    interruptAfter(60, boom);
    expect(() => open({ returnBehavior })).toThrow('boom');
    expect([dependencies(), draw(open())]).toEqual([0, reference.generate(16)]);
  });
});

describe('opening', () => {
  test.each([
    ['no params', () => sdk.AESCTRDRBG_open(0, null), /no seed/],
    ['no such index', () => open({}, 2), /no index 2/],
    ['too much to personalise', () => open({ personalizationData: pattern(33), personalizationDataLength: 33 }), /32/],
    ['no init', () => (device.reset(), open()), /AESCTRDRBG_init/],
  ])('with %s gives null, and takes nothing', (_, attempt, reason) => {
    expect(attempt()).toBeNull();
    expect(device.diagnostics[0]?.message).toMatch(reason);
    sdk.AESCTRDRBG_init();
    expect([dependencies(), draw(open())]).toEqual([0, reference.generate(16)]);
  });

  test('an instance twice gives null, and leaves the first alone', () => {
    const handle = open();
    expect([open({ seed: pattern(32) }), draw(handle)]).toEqual([null, reference.generate(16)]);
  });

  test("by construct takes TI's nested attributes", () => {
    const config = sdk.AESCTRDRBG_Config({ object: sdk.AESCTRDRBGXX_Object(), hwAttrs: sdk.AESCTRDRBGXX_HWAttrs() });
    expect(sdk.AESCTRDRBG_construct(config, sdk.AESCTRDRBG_Params({ seed: SEED }))).toBe(config);
    expect(draw(config)).toBe(reference.generate(16));
  });

  test("starts from TI's defaults", () => {
    const params = sdk.AESCTRDRBG_Params({ seed: SEED, keyLength: 32 });
    sdk.AESCTRDRBG_Params_init(params);
    expect(params).toMatchObject({ keyLength: 16, reseedInterval: 10_000, seed: null, returnBehavior: POLLING });
  });
});

test.each<[string, (handle: sdk.AESCTRDRBG_Handle) => unknown]>([
  ['BUFFER_TOO_SHORT', () => open({ keyLength: 32 }, 1)],
  ['BUFFER_TOO_SHORT', (handle) => reseed(handle, pattern(16), null, 0)],
  ['BUFFER_TOO_SHORT', (handle) => getRandomBytes(handle, new Uint8Array(4), 5)],
  ['INVALID_ARGUMENT', () => open({ keyLength: 128 as never }, 1)],
  ['INVALID_ARGUMENT', () => open({ returnBehavior: CALLBACK as never }, 1)],
  ['INVALID_ARGUMENT', (handle) => reseed(handle, SEED, null, 4)],
  ['INVALID_ARGUMENT', (handle) => getRandomBytes(handle, [0] as never, 1)],
  ['INVALID_ARGUMENT', (handle) => getRandomBytes(handle, new Uint8Array(4), -1)],
  ['INVALID_ARGUMENT', (handle) => sdk.AESCTRDRBG_generateKey(handle, SEED as never)],
  ['INVALID_HANDLE', () => draw(null as never)],
  ['BLOCKING_IN_INTERRUPT', (handle) => inHwi(() => draw(handle))],
  ['BLOCKING_IN_INTERRUPT', () => inHwi(() => open({ returnBehavior: BLOCKING }, 1))],
])('mistake number %# throws %s, and changes nothing', (code, mistake) => {
  const handle = open({ returnBehavior: BLOCKING });
  expect(errorOf(() => mistake(handle)).code).toBe(code);
  expect([dependencies(), draw(handle)]).toEqual([1, reference.generate(16)]);
});
