import { createHash } from 'node:crypto';
import * as sdk from 'simplelink-ts';
import { aesKey } from '../../support/aes-keys';
import { pattern } from '../../support/crypto';
import { toHex } from '../../support/fixture';

let device: sdk.Device;
let sha: sdk.SHA2_Handle;
const digest = new Uint8Array(32);
beforeEach(() => {
  device = sdk.createDevice();
  sdk.SHA2_init();
  sha = sdk.SHA2_open(0, null)!;
});
const said = () => device.diagnostics.map(({ code, message }) => `${code} ${message}`);

describe.each([
  ['SHA2_hashData', () => sdk.SHA2_hashData(sha, pattern(5), 5, digest)],
  ['SHA2_hmac', () => sdk.SHA2_hmac(sha, aesKey(pattern(16), true), pattern(5), 5, digest)],
])('%s', (fn, oneStep) => {
  test.each([3, 100])('discards %i bytes, as in TI’s driver, and the call that goes on says so', (length) => {
    sdk.SHA2_addData(sha, pattern(length), length);
    oneStep();
    expect(said()).toEqual([]);
    sdk.SHA2_addData(sha, pattern(10), 10);
    sdk.SHA2_finalize(sha, digest);
    expect(toHex(digest)).toBe(createHash('sha256').update(pattern(10)).digest('hex'));
    expect(said()).toEqual([expect.stringMatching(`^STATE_ERASED SHA2_addData .*${fn} .*\\(${length} bytes\\)`)]);
  });

  test('is silent between messages, and before SHA2_reset', () => {
    oneStep();
    sdk.SHA2_addData(sha, pattern(100), 100);
    oneStep();
    sdk.SHA2_reset(sha);
    sdk.SHA2_addData(sha, pattern(10), 10);
    sdk.SHA2_finalize(sha, digest);
    expect(said()).toEqual([]);
  });
});

test('SHA2_setupHmac reports a message that it discards, but not an unused key', () => {
  const setup = () => sdk.SHA2_setupHmac(sha, aesKey(pattern(16), true));
  setup();
  setup();
  sdk.SHA2_addData(sha, pattern(70), 70);
  setup();
  expect(said()).toEqual([expect.stringMatching(/^STATE_ERASED SHA2_setupHmac .* 70 bytes/)]);
});
