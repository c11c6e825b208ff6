// Whatever kind of array firmware hands over, the library holds just the bytes that it was given.
import { createCipheriv, createHash } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import { aesKey } from '../../support/aes-keys';

type Memory = new (length: number, options: { maxByteLength: number }) => ArrayBuffer;

const hexOf = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');
const attach = () => sdk.createDevice().attach({ name: 'DMA', base: 0x5000_0000, registers: { GO: { offset: 0 } } });

test("a peripheral's slice of a Node Buffer is a copy", () => {
  const block = attach();
  const buffer = Buffer.from([1, 2, 3, 4]);
  const copies = [4, 2].map((length) => block.memory(sdk.addressOf(buffer), length)!.slice());
  buffer.fill(0);
  expect(copies.map(hexOf)).toEqual(['01020304', '0102']);
});

describe.each([
  ['an ArrayBuffer', ArrayBuffer, 'resize'],
  ['a SharedArrayBuffer', SharedArrayBuffer, 'grow'],
])('an array that grows with %s', (_, kind, method) => {
  const growing = (length: number) => new Uint8Array(new (kind as Memory)(length, { maxByteLength: 512 })).fill(7);
  const grow = ({ buffer }: Uint8Array) => Reflect.apply(Reflect.get(buffer, method), buffer, [512]);

  test('keeps the addresses that it had, and no more', () => {
    const block = attach();
    const [first, second] = [growing(4), Uint8Array.of(1, 2)];
    const addresses = [sdk.addressOf(first), sdk.addressOf(second)] as const;
    grow(first);
    expect([block.memory(addresses[0], 5), hexOf(block.memory(addresses[1], 2)!)]).toEqual([null, '0102']);
  });

  test('is encrypted as far as it reached at the call', () => {
    const device = sdk.createDevice();
    const [material, iv] = [new Uint8Array(16), new Uint8Array(12)];
    const buffers = { aad: growing(32), input: growing(32), output: growing(32), mac: growing(16) };
    const cipher = createCipheriv('aes-128-gcm', material, iv).setAAD(buffers.aad);
    const expected = [Buffer.concat([cipher.update(buffers.input), cipher.final()]), cipher.getAuthTag()];

    const key = aesKey(material, true);
    sdk.AESGCM_init();
    const params = sdk.AESGCM_Params({ returnBehavior: sdk.AESGCM_RETURN_BEHAVIOR_CALLBACK, callbackFxn() {} });
    const lengths = { aadLength: 32, inputLength: 32, ivLength: 12, macLength: 16 };
    const operation = sdk.AESGCM_OneStepOperation({ key, iv, ...buffers, ...lengths });
    sdk.AESGCM_oneStepEncrypt(sdk.AESGCM_open(0, params)!, operation);
    Object.values(buffers).forEach(grow);
    device.runFor({ ms: 1 });
    expect([buffers.output.subarray(0, 32), buffers.mac.subarray(0, 16)].map(hexOf)).toEqual(expected.map(hexOf));
    expect(device.diagnostics).toEqual([]);
  });

  test('is hashed as far as it reached at the call', () => {
    const device = sdk.createDevice();
    const [data, digest] = [growing(128), new Uint8Array(32)];
    const expected = createHash('sha256').update(data).digest('hex');
    sdk.SHA2_init();
    const params = sdk.SHA2_Params({ returnBehavior: sdk.SHA2_RETURN_BEHAVIOR_CALLBACK, callbackFxn() {} });
    const handle = sdk.SHA2_open(0, params)!;
    sdk.SHA2_addData(handle, data, 128);
    grow(data);
    device.runFor({ ms: 1 });
    sdk.SHA2_finalize(handle, digest);
    device.runFor({ ms: 1 });
    expect(hexOf(digest)).toBe(expected);
  });
});
