import { createHash, createHmac } from 'node:crypto';
import fc from 'fast-check';
import * as sdk from 'simplelink-ts';
import { PowerLPF3_PERIPH_HSM } from '../../../../drivers/power/cc27xx/constants';
import {
  HsmResult,
  OP_BOOT,
  OP_HASH,
  OP_HMAC,
  OP_RANDOM,
  OP_SYSTEM_INFO,
} from '../../../../hal/chips/cc27xx/hw/hsm-tokens';
import { codesOf, errorOf, toHex } from '../../../support/fixture';
import { pattern } from '../../../support/crypto';

// TI's addresses and bits.
const [MAILBOX, CTL, IRQ] = [0x400f0000, 0x40053004, 41];
const [AICPOL, AICTYPE, AICENSET, AICACK] = [0x400f3e00, 0x400f3e04, 0x400f3e0c, 0x400f3e10];
const [MBSTA, MBCTL, MODSTA] = [0x400f3f00, 0x400f3f00, 0x400f3fe0];
const [IN_FULL, OUT_FULL, LINK, FWACPTD, PKABORT, MB1DONE] = [1, 2, 4, 0x800000, 2, 2];
const NONE = new Uint8Array(0);
const DATA = pattern(4800);

let device: sdk.Device;
let digest: Uint8Array;

function powerUp() {
  sdk.Power_setDependency(PowerLPF3_PERIPH_HSM);
  sdk.writeReg(MBCTL, LINK);
}

function post(words: number[]) {
  words.forEach((word, index) => sdk.writeReg(MAILBOX + 4 * index, word));
  sdk.writeReg(MBCTL, IN_FULL);
}

function send(opcode: number, params: number[] = [], buffers: Uint8Array[] = []) {
  const addresses = buffers.flatMap((buffer) => [sdk.addressOf(buffer), buffer.length]);
  post([(opcode << 24) | (buffers.length << 8) | params.length, ...params, ...addresses]);
}

const answered = () => (sdk.readReg(MBSTA) & OUT_FULL) !== 0;

/** The result code, and then the values. */
function reply() {
  for (let ms = 0; ms < 1000 && !answered(); ms++) device.runFor({ ms: 1 });
  const head = sdk.readReg(MAILBOX);
  const values = Array.from({ length: head & 0xff }, (_, index) => sdk.readReg(MAILBOX + 4 + 4 * index));
  sdk.writeReg(MBCTL, OUT_FULL);
  return [head >>> 24, ...values];
}

const ask = (...token: Parameters<typeof send>) => (send(...token), reply()[0]);
const sendHash = () => send(OP_HASH, [1, 1, 0, 0], [DATA, NONE, digest]);

beforeEach(() => {
  device = sdk.createDevice();
  digest = new Uint8Array(32);
  powerUp();
});

test('it serves nothing before it has booted, and a reset undoes the boot', () => {
  expect([sdk.readReg(MODSTA) & FWACPTD, ask(OP_SYSTEM_INFO)]).toEqual([0, HsmResult.NO_FIRMWARE]);
  expect([ask(OP_BOOT), sdk.readReg(MODSTA) & FWACPTD, ask(OP_SYSTEM_INFO)]).toEqual([0, FWACPTD, 0]);
  device.reset();
  powerUp();
  expect(ask(OP_SYSTEM_INFO)).toBe(HsmResult.NO_FIRMWARE);
});

test('a token for a mailbox that is not linked is ignored, with a diagnostic', () => {
  sdk.writeReg(MBCTL, 8);
  send(OP_BOOT);
  device.runFor({ ms: 5 });
  expect([answered(), codesOf(device)]).toEqual([false, ['HARDWARE_MISUSE']]);
});

test('its registers need its clock', () => {
  sdk.Power_releaseDependency(PowerLPF3_PERIPH_HSM);
  expect([MBSTA, CTL].map((at) => errorOf(() => sdk.readReg(at)).code)).toEqual(Array(2).fill('UNCLOCKED_ACCESS'));
});

describe('once booted', () => {
  beforeEach(() => void ask(OP_BOOT));

  test('a token takes effect when its time is up, and not before', () => {
    sendHash();
    device.runFor({ us: 120 });
    expect([answered(), digest]).toEqual([false, new Uint8Array(32)]);
    device.runFor({ us: 2 });
    expect([answered(), toHex(digest)]).toEqual([true, createHash('sha256').update(DATA).digest('hex')]);
  });

  test('work stands still while the clock is off', () => {
    sendHash();
    device.runFor({ us: 100 });
    sdk.Power_releaseDependency(PowerLPF3_PERIPH_HSM);
    device.runFor({ ms: 5 });
    sdk.Power_setDependency(PowerLPF3_PERIPH_HSM);
    device.runFor({ us: 15 });
    expect(answered()).toBe(false);
    device.runFor({ us: 10 });
    expect(answered()).toBe(true);
  });

  test('an abort answers at once, and the token never writes', () => {
    sendHash();
    sdk.writeReg(CTL, PKABORT);
    expect([answered(), reply()]).toEqual([true, [HsmResult.ABORTED]]);
    device.runFor({ ms: 5 });
    expect([answered(), digest]).toEqual([false, new Uint8Array(32)]);
  });

  test('a token that a reset cuts short never writes', () => {
    sendHash();
    device.reset();
    powerUp();
    device.runFor({ ms: 5 });
    expect([answered(), digest]).toEqual([false, new Uint8Array(32)]);
  });

  test('a second token waits in the mailbox until the first reply is read', () => {
    send(0xee);
    sendHash();
    device.runFor({ ms: 5 });
    expect([sdk.readReg(MBSTA) & IN_FULL, digest]).toEqual([IN_FULL, new Uint8Array(32)]);
    expect([reply(), reply()]).toEqual([[HsmResult.INVALID_TOKEN], [0]]);
  });

  test('a reply raises an edge interrupt once, which an acknowledgement ends', () => {
    const handler = jest.fn(() => sdk.writeReg(AICACK, MB1DONE));
    for (const register of [AICPOL, AICTYPE, AICENSET]) sdk.writeReg(register, MB1DONE);
    sdk.HwiP_create(IRQ, handler, null);
    sendHash();
    expect(handler).not.toHaveBeenCalled();
    device.runFor({ ms: 5 });
    expect([handler.mock.calls.length, answered()]).toEqual([1, true]);
  });

  test('an HMAC goes on from the state that an earlier token gave', () => {
    const [key, state] = [pattern(100, 1), new Uint8Array(32)];
    expect(ask(OP_HMAC, [1, 0, 0, 0, 0], [DATA.subarray(0, 128), NONE, state, key])).toBe(0);
    expect(ask(OP_HMAC, [1, 1, 128, 0, 0], [DATA.subarray(128), state, digest, key])).toBe(0);
    expect(toHex(digest)).toBe(createHmac('sha256', key).update(DATA).digest('hex'));
  });

  test.each<[string, keyof typeof HsmResult, () => void]>([
    ['an unknown opcode', 'INVALID_TOKEN', () => send(0xee)],
    ['too few parameters', 'INVALID_TOKEN', () => send(OP_HASH, [1], [DATA, NONE, digest])],
    ['more words than the mailbox has', 'INVALID_TOKEN', () => post([(OP_HASH << 24) | 64])],
    ['an unknown hash', 'INVALID_PARAMETER', () => send(OP_HASH, [4, 1, 0, 0], [DATA, NONE, digest])],
    ['a digest of the wrong size', 'INVALID_LENGTH', () => send(OP_HASH, [3, 1, 0, 0], [DATA, NONE, digest])],
    ['a part of a block', 'INVALID_LENGTH', () => send(OP_HASH, [1, 0, 0, 0], [pattern(65), NONE, digest])],
    ['no state to go on from', 'INVALID_LENGTH', () => send(OP_HASH, [1, 1, 64, 0], [DATA, NONE, digest])],
    ['an unknown asset', 'INVALID_ASSET', () => send(OP_HMAC, [1, 1, 0, 0, 9], [DATA, NONE, digest, NONE])],
    ['an unknown source', 'INVALID_PARAMETER', () => send(OP_RANDOM, [2], [digest])],
    ['memory that is not mapped', 'INVALID_ADDRESS', () => post([(OP_RANDOM << 24) | 0x101, 0, 0x3000_0000, 4])],
  ])('%s gives %s, and writes nothing', (_, result, start) => {
    start();
    expect([reply(), digest]).toEqual([[HsmResult[result]], new Uint8Array(32)]);
  });

  test('hash and random tokens of any shape are answered without a panic', () => {
    const word = fc.oneof(fc.nat(4), fc.constantFrom(64, 128, 0xffffffff));
    const size = fc.constantFrom(0, 1, 28, 32, 64, 128);
    const opcode = fc.constantFrom(OP_HASH, OP_HMAC, OP_RANDOM);
    const property = fc.property(
      opcode,
      fc.array(word, { maxLength: 6 }),
      fc.array(size, { maxLength: 5 }),
      (code, params, sizes) => ask(code, params, sizes.map(pattern)) !== HsmResult.PANIC,
    );
    fc.assert(property, { numRuns: 300 });
    expect(device.diagnostics).toEqual([]);
  });
});
