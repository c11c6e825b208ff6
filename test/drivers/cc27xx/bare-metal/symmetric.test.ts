import { createCipheriv, createHash, createHmac, type CipherGCM } from 'node:crypto';
import { ClockP_create, ClockP_getSystemTickPeriod, ClockP_start, createDevice, ref, type Device } from 'simplelink-ts';
import * as bm from 'simplelink-ts/cc27xx';
import { errorOf, fromHex, toHex } from '../../../support/fixture';

type Aes = Partial<bm.HSMBareMetal_AESOperationStruct>;
type Asset = Partial<bm.HSMBareMetal_AssetOperationStruct>;

const [ENCRYPT, DECRYPT] = [1, 2] as const;
const MODES = { ecb: 0, cbc: 1, ctr: 2, ccm: 5, gcm: 7 } as const;
const bytes = (length: number, from = 0) => Uint8Array.from({ length }, (_, at) => from + 7 * at);
const [TEXT, AAD, KEY] = [bytes(48, 1), bytes(20, 2), bytes(16, 3)];

let device: Device;
function start(seed = 1) {
  device = createDevice({ seed });
  bm.HSMBareMetal_init();
}
beforeEach(() => start());
const lastReason = () => device.diagnostics.at(-1)?.message;

function aes(mode: keyof typeof MODES, overrides: Aes = {}) {
  const ivLength = mode === 'gcm' ? 12 : 16;
  const operation = bm.HSMBareMetal_AESOperationStruct({
    ...{ key: KEY, keyLength: 16, input: TEXT, inputLength: 48, output: new Uint8Array(48), aad: AAD, aadLength: 20 },
    ...{ iv: bytes(ivLength), ivLength, nonce: bytes(13), nonceLength: 13, mac: new Uint8Array(12), macLength: 12 },
    operationMode: MODES[mode],
    operationDirection: ENCRYPT,
    ...overrides,
  });
  const status = bm.HSMBareMetal_AESOperation(operation);
  return { status, output: operation.output!, mac: operation.mac!, iv: operation.iv! };
}

function expected(mode: keyof typeof MODES, key: Uint8Array) {
  const iv = { ecb: null, cbc: bytes(16), ctr: bytes(16), ccm: bytes(13), gcm: bytes(12) }[mode];
  const tagged = mode === 'ccm' || mode === 'gcm';
  const options = tagged ? ({ authTagLength: 12 } as object) : {};
  const cipher = createCipheriv(`aes-${8 * key.length}-${mode}`, key, iv, options) as CipherGCM;
  if (tagged) cipher.setAAD(AAD, { plaintextLength: 48 });
  const output = new Uint8Array(cipher.update(TEXT));
  cipher.final();
  return { status: 0, output, mac: new Uint8Array(tagged ? cipher.getAuthTag() : Buffer.alloc(12)) };
}

function load(overrides: Asset = {}) {
  const [enc, dec] = [ref(0), ref(0)];
  const keyAssetIDs = { encGenKeyAssetID: enc, decVrfyKeyAssetID: dec };
  const members: Asset = { key: KEY, keyLength: 16, algorithm: 1, aesOperationMode: MODES.gcm, keyAssetIDs };
  const status = bm.HSMBareMetal_AssetOperation(bm.HSMBareMetal_AssetOperationStruct({ ...members, ...overrides }));
  return { status, enc, dec, pair: keyAssetIDs };
}
const stored = ({ value }: { value: number }): Aes => ({ key: null, isKeyInAssetStore: 1, keyAssetID: value });

describe.each(Object.keys(MODES) as (keyof typeof MODES)[])('%s', (mode) => {
  test.each([16, 24, 32])('agrees with OpenSSL under a plaintext or stored key of %d bytes', (keyLength) => {
    const key = bytes(keyLength, 9);
    const { enc, dec } = load({ key, keyLength, aesOperationMode: MODES[mode] });
    const { output: input, mac } = expected(mode, key);
    for (const [forward, backward] of [
      [{ key }, { key }],
      [stored(enc), stored(dec)],
    ]) {
      expect(aes(mode, { ...forward, keyLength })).toMatchObject({ status: 0, output: input, mac });
      const opened = aes(mode, { ...backward, keyLength, input, mac, operationDirection: DECRYPT });
      expect(opened).toMatchObject({ status: 0, output: TEXT });
    }
    expect(device.diagnostics).toEqual([]);
  });
});

test.each(['cbc', 'ctr'] as const)('%s leaves the IV that continues the message', (mode) => {
  const { iv } = aes(mode, { inputLength: 32 });
  const { output } = aes(mode, { iv, input: TEXT.subarray(32), inputLength: 16 });
  expect(output.subarray(0, 16)).toEqual(expected(mode, KEY).output.subarray(32));
});

test.each(['ccm', 'gcm'] as const)('%s gives no plaintext for a wrong tag', (mode) => {
  const { output: input, mac } = expected(mode, KEY);
  mac[11]! ^= 1;
  expect(aes(mode, { input, mac, operationDirection: DECRYPT })).toMatchObject({
    status: -1,
    output: new Uint8Array(48),
  });
  expect(lastReason()).toMatch(/tag does not match/);
});

test.each<[keyof typeof MODES, Aes]>([
  ['ecb', { inputLength: 17 }],
  ['ctr', { inputLength: 0 }],
  ['cbc', { ivLength: 8 }],
  ['ctr', { keyLength: 15 }],
  ['ccm', { nonceLength: 6 }],
  ['ccm', { macLength: 5 }],
  ['gcm', { macLength: 0, operationDirection: DECRYPT }],
  ['gcm', { ivLength: 11 }],
  ['gcm', { operationDirection: 0 }],
  ['gcm', { operationMode: 3 as never }],
])('%s rejects %j and writes nothing', (mode, overrides) => {
  expect(aes(mode, overrides)).toMatchObject({ status: -6, output: new Uint8Array(48) });
  expect(lastReason()).toContain(Object.keys(overrides)[0]);
});

test.each([
  [{ input: 'text' }, 'INVALID_ARGUMENT'],
  [{ key: [1, 2] }, 'INVALID_ARGUMENT'],
  [{ inputLength: NaN }, 'INVALID_ARGUMENT'],
  [{ aadLength: -1 }, 'INVALID_ARGUMENT'],
  [{ mac: null }, 'INVALID_ARGUMENT'],
  [{ output: new Uint8Array(4) }, 'BUFFER_TOO_SHORT'],
])('%j throws %s, and the module still works', (overrides, code) => {
  expect(errorOf(() => aes('gcm', overrides as Aes)).code).toBe(code);
  expect(aes('gcm')).toMatchObject(expected('gcm', KEY));
});

describe('hashes and MACs', () => {
  const SHA2 = [
    ['sha224', 2],
    ['sha256', 3],
    ['sha384', 4],
    ['sha512', 5],
  ] as const;

  test.each(SHA2)('%s agrees with OpenSSL', (name, operationMode) => {
    for (const input of [null, bytes(200)]) {
      const digest = new Uint8Array(65);
      const operation = bm.HSMBareMetal_HASHOperationStruct({
        input,
        inputLength: input?.length ?? 0,
        digest,
        operationMode,
      });
      expect(bm.HSMBareMetal_HASHOperation(operation)).toBe(0);
      expect(toHex(digest)).toBe(
        createHash(name)
          .update(input ?? '')
          .digest('hex')
          .padEnd(130, '0'),
      );
    }
  });

  test.each([1, 2, 3] as const)('a segment of type %d is not supported', (operationType) => {
    expect(
      bm.HSMBareMetal_HASHOperation(bm.HSMBareMetal_HASHOperationStruct({ operationMode: 3, operationType })),
    ).toBe(-13);
  });

  const cbcMac = createCipheriv('aes-128-cbc', KEY, new Uint8Array(16)).update(TEXT).subarray(32);
  const rfc4493 = fromHex('2b7e151628aed2a6abf7158809cf4f3c');
  test.each<[bm.HSMBareMetal_MACOperationMode, Uint8Array, Uint8Array, Uint8Array]>([
    ...SHA2.map(([name, mode]): [typeof mode, Uint8Array, Uint8Array, Uint8Array] => [
      mode,
      bytes(200),
      TEXT,
      createHmac(name, bytes(200)).update(TEXT).digest(),
    ]),
    [8, rfc4493, bytes(0), fromHex('bb1d6929e95937287fa37d129b756746')],
    [8, rfc4493, fromHex('6bc1bee22e409f96e93d7e117393172a'), fromHex('070a16b46b4d4144f79bdd9dd04a287c')],
    [9, KEY, TEXT, cbcMac],
  ])('MAC mode %d makes and checks the known value', (operationMode, key, input, known) => {
    const { enc, dec, pair } = load({ algorithm: 2, macOperationMode: operationMode, key, keyLength: key.length });
    const mac = new Uint8Array(known.length);
    const run = (keyAssetID: number, operationDirection: 1 | 2, macLength = mac.length) =>
      bm.HSMBareMetal_MACOperation(
        bm.HSMBareMetal_MACOperationStruct({
          keyAssetID,
          input,
          inputLength: input.length,
          mac,
          macLength,
          operationMode,
          operationDirection,
        }),
      );
    expect([run(enc.value, ENCRYPT), toHex(mac), run(dec.value, DECRYPT)]).toEqual([0, toHex(known), 0]);
    mac[8]! ^= 1;
    expect([undefined, 8, 0].map((length) => run(dec.value, DECRYPT, length))).toEqual([-5, 0, -6]);
    expect([bm.HSMBareMetal_freeAssetPair(pair), enc.value, dec.value]).toEqual([0, 0, 0]);
  });
});

describe('assets', () => {
  const blank = () => new Uint8Array(bm.HSM_KEYBLOB_SIZE(16));
  const [IMPORT, EXPORT] = [1, 2] as const;
  function exported(overrides: Asset = {}) {
    const keyBlobs = { encGenKeyBlob: blank(), decVrfyKeyBlob: blank() };
    return { keyBlobs, ...load({ operationType: EXPORT, keyBlobs, ...overrides }) };
  }
  function room() {
    let keys = 0;
    while (load({ algorithm: 2, macOperationMode: 8 }).status === 0) keys++;
    return keys;
  }

  test('an asset serves one mode and direction, until it is freed', () => {
    const { enc, dec, pair } = load();
    const stale = stored(enc);
    expect([aes('gcm', stored(dec)).status, lastReason()]).toEqual([-1, expect.stringMatching(/other direction/)]);
    expect([aes('ecb', stale).status, lastReason()]).toEqual([-1, expect.stringMatching(/another algorithm or mode/)]);
    expect([bm.HSMBareMetal_freeKeyAsset(enc), bm.HSMBareMetal_freeAssetPair(pair), enc.value, dec.value]).toEqual([
      0, -1, 0, 0,
    ]);
    expect([aes('gcm', stale).status, lastReason()]).toEqual([-1, expect.stringMatching(/no asset has that id/)]);
  });

  test('blobs hide the key, and bring it back', () => {
    bm.HSMBareMetal_provisionHUK();
    const { keyBlobs, pair } = exported();
    expect(toHex(keyBlobs.encGenKeyBlob) + toHex(keyBlobs.decVrfyKeyBlob)).not.toContain(toHex(KEY));
    bm.HSMBareMetal_freeAssetPair(pair);
    const { enc } = load({ operationType: IMPORT, keyBlobs, key: null });
    expect(aes('gcm', stored(enc))).toMatchObject(expected('gcm', KEY));
    expect(device.diagnostics).toEqual([]);
  });

  test('a generated key is the same in both directions, and in its blobs', () => {
    bm.HSMBareMetal_provisionHUK();
    const { keyBlobs, enc } = exported({ isKeyGenerated: true });
    const { output: input, mac } = aes('gcm', stored(enc));
    expect(input).not.toEqual(expected('gcm', KEY).output);
    const { dec } = load({ operationType: IMPORT, keyBlobs });
    expect(aes('gcm', { ...stored(dec), input, mac, operationDirection: DECRYPT }).output).toEqual(TEXT);
  });

  test("blobs that are damaged, another mode's or another device's are rejected, and take no room", () => {
    const emptyRoom = room();
    start();
    expect([exported().status, lastReason()]).toEqual([-1, expect.stringMatching(/provisionHUK/)]);
    bm.HSMBareMetal_provisionHUK();
    const { keyBlobs, pair } = exported();
    bm.HSMBareMetal_freeAssetPair(pair);
    const damaged = { ...keyBlobs, decVrfyKeyBlob: keyBlobs.decVrfyKeyBlob.with(20, keyBlobs.decVrfyKeyBlob[20]! ^ 1) };
    expect(load({ operationType: IMPORT, keyBlobs: damaged })).toMatchObject({ status: -1, enc: { value: 0 } });
    expect(load({ operationType: IMPORT, keyBlobs, aesOperationMode: MODES.ecb }).status).toBe(-1);
    expect([room(), lastReason()]).toEqual([emptyRoom, expect.stringMatching(/store is full/)]);
    start(2);
    bm.HSMBareMetal_provisionHUK();
    expect([load({ operationType: IMPORT, keyBlobs }).status, lastReason()]).toEqual([
      -1,
      expect.stringMatching(/another device/),
    ]);
  });

  test("a handler's exception in mid-operation leaves no asset behind", () => {
    const emptyRoom = room();
    start();
    bm.HSMBareMetal_provisionHUK();
    const fail = () => {
      throw new Error('from the handler');
    };
    ClockP_start(ClockP_create(fail, Math.ceil(200 / ClockP_getSystemTickPeriod()), null));
    expect(() => exported()).toThrow('from the handler');
    expect(room()).toBe(emptyRoom);
  });

  test.each<[Asset, number]>([
    [{ algorithm: 4 }, -13],
    [{ algorithm: 3 }, -6],
    [{ algorithm: 2 }, -6],
    [{ keyLength: 10 }, -6],
    [{ operationType: 9 as never }, -6],
  ])('%j gives %d', (overrides, status) => expect(load(overrides)).toMatchObject({ status, enc: { value: 0 } }));
});
