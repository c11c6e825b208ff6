import { createECDH } from 'node:crypto';
import * as current from 'simplelink-ts';
import * as beta from 'simplelink-ts/legacy';
import { errorOf, toHex } from '../../support/fixture';

function blank(length: number) {
  const [key, bytes] = [beta.CryptoKey(), new Uint8Array(length)];
  beta.CryptoKeyPlaintext_initBlankKey(key, bytes, length);
  return { key, bytes };
}
const numberOf = (bytes: Uint8Array) => BigInt(`0x${toHex(bytes.toReversed())}`);
const withCallback = (callbackFxn: beta.TRNG_CallbackFxn | null, index = 0) =>
  beta.TRNG_open(index, beta.TRNG_Params({ returnBehavior: beta.TRNG_RETURN_BEHAVIOR_CALLBACK, callbackFxn }))!;
const polling = () => beta.TRNG_open(1, beta.TRNG_Params({ returnBehavior: beta.TRNG_RETURN_BEHAVIOR_POLLING }))!;
const SETTLE = { ms: 200 };

let device: beta.Device;
function boot() {
  device = beta.createDevice({ seed: 1 });
  beta.TRNG_init();
}
beforeEach(boot);

test('the statuses have the values of the beta', () => {
  expect([
    beta.TRNG_STATUS_SUCCESS,
    beta.TRNG_STATUS_ERROR,
    beta.TRNG_STATUS_UNDEFINEDCMD,
    beta.TRNG_STATUS_RESOURCE_UNAVAILABLE,
    beta.TRNG_STATUS_RESERVED,
  ]).toEqual([0, -1, -2, -3, -32]);
  expect(beta.TRNG_control(beta.TRNG_open(0, null)!, beta.TRNG_CMD_RESERVED, null)).toBe(-2);
});

test('a symmetric key gets the bytes that the current driver would give, at the same time', () => {
  const [old, now] = [blank(16), blank(16)];
  const handle = beta.TRNG_open(0, null)!;
  expect(beta.TRNG_generateEntropy(handle, old.key)).toBe(0);
  const { cycles, diagnostics } = device;
  beta.TRNG_close(handle);
  boot();
  current.TRNG_generateKey(current.TRNG_open(0, null)!, now.key);
  expect([old.bytes, cycles, diagnostics]).toEqual([now.bytes, device.cycles, []]);
  expect(numberOf(old.bytes)).toBeGreaterThan(2n ** 96n);
});

test("a private key is drawn below P-256's order", () => {
  const { key, bytes } = blank(32);
  expect(beta.TRNG_generateEntropyNonZeroLessThan(beta.TRNG_open(0, null)!, key, beta.ECCParams_NISTP256.order)).toBe(
    0,
  );
  expect(() => createECDH('prime256v1').setPrivateKey(bytes.toReversed())).not.toThrow();
});

test.each([
  ['TRNG_generateEntropyLessThan', [0, 1, 2]],
  ['TRNG_generateEntropyNonZeroLessThan', [1, 2]],
] as const)('%s with a bound of 3 gives %j', (fn, expected) => {
  const handle = beta.TRNG_open(0, null)!;
  const drawn = Array.from({ length: 30 }, () => {
    const { key, bytes } = blank(1);
    beta[fn](handle, key, Uint8Array.of(3));
    return bytes[0];
  });
  expect(new Set(drawn)).toEqual(new Set(expected));
});

test('a key pair is made by rejection sampling, and agrees a secret, with points of 64 little-endian bytes', () => {
  beta.ECDH_init();
  const [trng, ecdh, curve] = [beta.TRNG_open(0, null)!, beta.ECDH_open(0, null)!, beta.ECCParams_NISTP256];
  const operation = beta.ECDH_OperationGeneratePublicKey();
  let mine, point, status;
  do {
    [mine, point] = [blank(curve.length), blank(2 * curve.length)];
    expect(beta.TRNG_generateEntropy(trng, mine.key)).toBe(0);
    beta.ECDH_OperationGeneratePublicKey_init(operation);
    Object.assign(operation, { curve, myPrivateKey: mine.key, myPublicKey: point.key });
    status = beta.ECDH_generatePublicKey(ecdh, operation);
  } while (status === beta.ECDH_STATUS_PRIVATE_KEY_LARGER_EQUAL_ORDER || status === beta.ECDH_STATUS_PRIVATE_KEY_ZERO);

  const oracle = createECDH('prime256v1');
  oracle.setPrivateKey(mine.bytes.toReversed());
  const [x, y] = [point.bytes.slice(0, 32).reverse(), point.bytes.slice(32).reverse()];
  expect([status, `04${toHex(x)}${toHex(y)}`]).toEqual([0, oracle.getPublicKey('hex')]);

  const secret = blank(64);
  const agreement = beta.ECDH_OperationComputeSharedSecret({
    curve,
    myPrivateKey: mine.key,
    theirPublicKey: point.key,
    sharedSecret: secret.key,
  });
  expect(beta.ECDH_computeSharedSecret(ecdh, agreement)).toBe(0);
  expect(toHex(secret.bytes.slice(0, 32).reverse())).toBe(toHex(oracle.computeSecret(oracle.getPublicKey())));
  expect(device.diagnostics).toEqual([]);
});

test('while a request runs, its own handle and a polling one get -3, and nothing is written', () => {
  const callback = jest.fn();
  const [first, second] = [withCallback(callback), polling()];
  const [running, rejected] = [blank(64), blank(8)];
  expect(beta.TRNG_generateEntropy(first, running.key)).toBe(0);
  const bound = new Uint8Array(8).fill(0xff);
  expect([
    beta.TRNG_generateEntropy(first, rejected.key),
    beta.TRNG_generateEntropyLessThan(second, rejected.key, bound),
    beta.TRNG_generateEntropyNonZeroLessThan(second, rejected.key, bound),
  ]).toEqual([-3, -3, -3]);
  device.runFor(SETTLE);
  expect(callback.mock.calls).toEqual([[first, 0, running.key]]);
  expect(numberOf(rejected.bytes)).toBe(0n);
  expect(beta.TRNG_generateEntropy(second, rejected.key)).toBe(0);
});

test('a loop that retries a rejected request ends', () => {
  const [first, second] = [withCallback(() => undefined), polling()];
  device.runFor(SETTLE);
  beta.TRNG_generateEntropy(first, blank(40).key);
  const { key } = blank(8);
  let status;
  do status = beta.TRNG_generateEntropy(second, key);
  while (status === -3);
  expect(status).toBe(0);
});

test('a blocking handle waits its turn', () => {
  const callback = jest.fn();
  beta.TRNG_generateEntropy(withCallback(callback), blank(64).key);
  expect(beta.TRNG_generateEntropy(beta.TRNG_open(1, null)!, blank(8).key)).toBe(0);
  expect(callback).toHaveBeenCalledTimes(1);
});

test('a callback may make the next request', () => {
  const statuses: number[] = [];
  const handle = withCallback(() => {
    if (statuses.length < 5) statuses.push(beta.TRNG_generateEntropy(handle, blank(64).key));
  });
  beta.TRNG_generateEntropy(handle, blank(8).key);
  device.runFor({ seconds: 1 });
  expect(statuses).toEqual([0, 0, 0, 0, 0]);
});

test('closing under a request calls back with -1, and frees the generator', () => {
  const callback = jest.fn();
  const handle = withCallback(callback);
  beta.TRNG_generateEntropy(handle, blank(64).key);
  beta.TRNG_close(handle);
  expect(callback.mock.calls.map(([, status]) => status)).toEqual([-1]);
  expect(device.diagnostics[0]!.message).toMatch(/Wait for it first\.$/);
  expect(beta.TRNG_generateEntropy(polling(), blank(8).key)).toBe(0);
});

test('a callback that throws, or one of the current handles, does not keep the generator', () => {
  const handle = withCallback(() => {
    throw new Error('mine');
  });
  beta.TRNG_generateEntropy(handle, blank(64).key);
  expect(() => device.runFor(SETTLE)).toThrow('mine');
  beta.TRNG_close(handle);
  const params = current.TRNG_Params({
    returnBehavior: current.TRNG_RETURN_BEHAVIOR_CALLBACK,
    callbackFxn: () => undefined,
  });
  expect(beta.TRNG_generateEntropy(current.TRNG_open(0, params)!, blank(64).key)).toBe(0);
  device.runFor(SETTLE);
  expect(beta.TRNG_generateEntropy(polling(), blank(8).key)).toBe(0);
});

test('bad inputs give -1 and say so, as the current -3 would mean busy', () => {
  const handle = polling();
  expect([
    beta.TRNG_generateEntropy(handle, null),
    beta.TRNG_generateEntropyLessThan(handle, blank(1).key, Uint8Array.of(0)),
    current.TRNG_generateEntropy(handle, null),
  ]).toEqual([-1, -1, -3]);
  expect(device.diagnostics.map(({ message }) => /returned (-\d)/.exec(message)![1])).toEqual(['-1', '-1', '-3']);
  expect(errorOf(() => beta.TRNG_generateEntropy(handle, 'key' as never)).code).toBe('INVALID_ARGUMENT');
  expect(beta.TRNG_generateEntropy(handle, blank(8).key)).toBe(0);
});

test('the callback behaviour needs the one callback that the beta has', () => {
  expect(withCallback(null)).toBeNull();
  expect(device.diagnostics[0]!.message).toMatch(/needs callbackFxn\.$/);
  expect(beta.TRNG_Params()).toEqual({
    returnBehavior: 2,
    callbackFxn: null,
    timeout: beta.SemaphoreP_WAIT_FOREVER,
    custom: null,
  });
});
