import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { addressOf, type Device } from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { codesOf, errorOf } from '../../../../support/fixture';
import { cryptoDevice, cyclePower, DONE, ENCRYPT, get, IV, KEY, loadKey, nodeEncrypt, pattern, put } from './fixture';
import { setContext, start, transfer } from './fixture';

const TEXT = pattern(64);
const SEALED = nodeEncrypt('ecb', KEY, null, TEXT);
const BOTH_ACTIVE = dl.AES_DMA_CHANNEL0_ACTIVE | dl.AES_DMA_CHANNEL1_ACTIVE;
const FAILED = (DONE | dl.AES_DMA_BUS_ERR) >>> 0;

let device: Device;
beforeEach(() => {
  device = cryptoDevice();
  loadKey();
  setContext(ENCRYPT, 64);
});

const settle = () => device.runFor({ ms: 1 });
const stall = () => errorOf(() => dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY)).message;

function program(channel: number, address: number, length: number, enable = 1) {
  const base = channel * dl.CRYPTO_O_DMACH1CTL;
  put(base + dl.CRYPTO_O_DMACH0CTL, enable);
  put(base + dl.CRYPTO_O_DMACH0EXTADDR, address);
  put(base + dl.CRYPTO_O_DMACH0LEN, length);
}

function expectUsable() {
  loadKey();
  setContext(ENCRYPT, 64);
  expect(transfer(TEXT)).toEqual(SEALED);
}

describe('the channels', () => {
  test('move bytes at any alignment, touch no others, and count as they go', () => {
    const memory = new Uint8Array(140).fill(0xee);
    memory.set(TEXT, 1);
    const address = addressOf(memory);
    program(0, address + 1, 64);
    program(1, address + 70, 64);
    expect([get(dl.CRYPTO_O_DMASTAT), get(dl.CRYPTO_O_DMACH0LEN)]).toEqual([BOTH_ACTIVE, 64]);
    settle();
    expect([...memory.subarray(69, 135)]).toEqual([0xee, ...SEALED, 0xee]);
    expect([get(dl.CRYPTO_O_DMASTAT), get(dl.CRYPTO_O_DMACH1LEN)]).toEqual([0, 0]);
    expect([get(dl.CRYPTO_O_DMACH0EXTADDR), get(dl.CRYPTO_O_DMACH1EXTADDR)]).toEqual([address + 65, address + 134]);
  });

  test('free the input at DMA_IN_DONE, and write the output only with RESULT_AVAIL', () => {
    const input = TEXT.slice();
    const output = start(input);
    expect(dl.AESWaitForIRQFlags(DONE)).toBe(dl.AES_DMA_IN_DONE);
    expect(output).toEqual(new Uint8Array(64));
    input.fill(0);
    dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY);
    expect(output).toEqual(SEALED);
  });

  test('raise no RESULT_AVAIL while channel 1 has room left, though channel 0 has ended', () => {
    const output = new Uint8Array(64);
    dl.AESStartDMAOperation(TEXT, 32, output, 64);
    settle();
    expect(get(dl.CRYPTO_O_DMACH1LEN)).toBe(32);
    expect(get(dl.CRYPTO_O_IRQSTAT)).toBe(dl.AES_DMA_IN_DONE);
    dl.AESStartDMAOperation(TEXT.subarray(32), 32, null, 0);
    dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY);
    expect(output).toEqual(SEALED);
  });

  test('wait for a channel 1 that starts late, or that is too short and is started again', () => {
    const output = new Uint8Array(64);
    dl.AESStartDMAOperation(TEXT, 64, null, 0);
    expect(stall()).toMatch(/channel 1 is not running/);
    expect(get(dl.CRYPTO_O_DMACH0LEN)).toBe(48);
    dl.AESStartDMAOperation(null, 0, output, 24);
    expect(stall()).toMatch(/channel 1 is not running/);
    dl.AESStartDMAOperation(null, 0, output.subarray(24), 40);
    dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY);
    expect([output, codesOf(device)]).toEqual([SEALED, []]);
  });

  test.each([
    ['channel 0 was never started', () => dl.AESStartDMAOperation(null, 0, pattern(64), 64), /Start channel 0/],
    [
      'no engine is selected',
      () => {
        dl.AESSelectAlgorithm(0);
        start(TEXT);
      },
      /ALGSEL does not select/,
    ],
    [
      'only the tag is selected',
      () => {
        dl.AESSelectAlgorithm(dl.AES_ALGSEL_TAG);
        start(TEXT);
      },
      /only read the AES tag/,
    ],
    [
      'the power went',
      () => {
        start(TEXT);
        cyclePower();
      },
      /lost power in the middle/,
    ],
  ])('explain a wait when %s', (_, run, reason) => {
    run();
    expect(stall()).toMatch(reason);
  });

  test('add nothing to the error of a wait when they are idle', () => {
    transfer(TEXT);
    expect(stall()).not.toMatch(/channel/);
  });

  test('do not start unless they are enabled first', () => {
    program(0, addressOf(TEXT), 64, 0);
    put(dl.CRYPTO_O_DMACH0CTL, 1);
    expect([get(dl.CRYPTO_O_DMASTAT), codesOf(device)]).toEqual([0, ['HARDWARE_MISUSE']]);
  });

  test('take the longest length that 16 bits hold', () => {
    const data = new Uint8Array(0xffff);
    dl.AESStartDMAOperation(data, data.length, null, 0);
    expect([get(dl.CRYPTO_O_DMACH0LEN), codesOf(device)]).toEqual([0xffff, []]);
  });

  test('keep 16 bits of a length, and report the rest', () => {
    const data = new Uint8Array(0x10040);
    dl.AESStartDMAOperation(data, data.length, null, 0);
    expect([get(dl.CRYPTO_O_DMACH0LEN), codesOf(device)]).toEqual([0x40, ['VALUE_TRUNCATED']]);
  });

  test('report that big-endian transfers are not simulated', () => {
    put(dl.CRYPTO_O_DMABUSCFG, dl.CRYPTO_DMABUSCFG_AHB_MST1_BIGEND);
    expect(codesOf(device)).toEqual(['NOT_SIMULATED']);
  });

  test.each([
    ['has ended', () => dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY)],
    ['is reset', dl.AESReset],
    ['loses power', cyclePower],
  ])('hold no buffer once a transfer %s', async (_, end) => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc') as () => void;
    const buffers = ((input) => [input, start(input)].map(({ buffer }) => new WeakRef(buffer)))(pattern(64));
    end();
    await new Promise(setImmediate);
    collect();
    expect(buffers.map((buffer) => buffer.deref())).toEqual([undefined, undefined]);
  });
});

describe('a transfer that is cut short', () => {
  test.each([
    [
      'disabling channel 0',
      () => {
        put(dl.CRYPTO_O_DMACH0CTL, 0);
        settle();
        dl.AESReset();
      },
      [],
    ],
    ['the soft reset', dl.AESReset, []],
    ['the reset of the DMA', dl.AESDMAReset, []],
    ['a loss of power', cyclePower, []],
    ['a change of ALGSEL', () => dl.AESSelectAlgorithm(0), ['ENGINE_BUSY']],
  ])('by %s writes nothing, and leaves the block usable', (_, stop, codes) => {
    const output = start(TEXT);
    device.runFor({ cycles: 200 });
    stop();
    settle();
    expect([output, dl.AESIntStatusRaw(), get(dl.CRYPTO_O_DMASTAT)]).toEqual([new Uint8Array(64), 0, 0]);
    expectUsable();
    expect(codesOf(device)).toEqual(codes);
  });

  test('by another is reported for each channel, and the new one runs', () => {
    const first = start(pattern(64, 9));
    expect([transfer(TEXT), first]).toEqual([SEALED, new Uint8Array(64)]);
    expect(codesOf(device)).toEqual(['ENGINE_BUSY', 'ENGINE_BUSY']);
  });
});

describe('a bus error', () => {
  test.each([
    [0, 'an address that is not mapped', () => 0x2000_1000, 0],
    [1, 'a length beyond its buffer', () => addressOf(IV), dl.CRYPTO_DMAPORTERR_PORT1_CHANNEL],
  ])('on channel %i, from %s, sets the flags and disables the channel', (channel, _, address, which) => {
    program(channel, address(), 64);
    expect(dl.AESIntStatusRaw()).toBe(FAILED);
    expect(get(dl.CRYPTO_O_DMASTAT)).toBe(dl.AES_DMA_PORT_ERROR);
    expect(get(dl.CRYPTO_O_DMAPORTERR)).toBe(dl.CRYPTO_DMAPORTERR_PORT1_AHB_ERROR | which);
    expect([get(channel * dl.CRYPTO_O_DMACH1CTL), codesOf(device)]).toEqual([0, ['DMA_BUS_ERROR']]);
  });

  test('fails every transfer until the DMA is reset', () => {
    program(0, 0, 64);
    dl.AESReset();
    start(TEXT);
    expect(dl.AESWaitForIRQFlags(FAILED)).toBe(FAILED);
    expect(device.diagnostics.at(-1)!.message).toMatch(/Call AESDMAReset/);
    dl.AESDMAReset();
    expect(get(dl.CRYPTO_O_DMAPORTERR)).toBe(0);
    expectUsable();
  });

  test('follows from using the address that driverlib lent to a finished transfer', () => {
    transfer(TEXT);
    program(0, get(dl.CRYPTO_O_DMACH0EXTADDR) - 64, 64);
    expect(codesOf(device)).toEqual(['DMA_BUS_ERROR']);
  });
});

describe('the interrupt', () => {
  const pending = () => dl.IntPendGet(dl.INT_CRYPTO_RESULT_AVAIL_IRQ);
  const unpend = () => dl.IntPendClear(dl.INT_CRYPTO_RESULT_AVAIL_IRQ);

  test.each([
    [dl.AES_RESULT_RDY, dl.AES_RESULT_RDY, true],
    [dl.AES_RESULT_RDY, dl.AES_DMA_IN_DONE, false],
    [dl.AES_DMA_IN_DONE, DONE, false],
  ])('with flag %i set and %i enabled, pending is %s, and the flag latches', (flag, enabled, expected) => {
    put(dl.CRYPTO_O_IRQEN, enabled);
    put(dl.CRYPTO_O_IRQSET, flag);
    expect([pending(), dl.AESIntStatusRaw()]).toEqual([expected, flag]);
  });

  test('as a level, stays pending until its flag is cleared', () => {
    put(dl.CRYPTO_O_IRQSET, dl.AES_RESULT_RDY);
    unpend();
    expect(pending()).toBe(true);
    dl.AESIntClear(dl.AES_RESULT_RDY);
    unpend();
    expect(pending()).toBe(false);
  });

  test('as a pulse, runs once for each result with no flag cleared', () => {
    const handler = jest.fn();
    dl.AESIntRegister(handler);
    put(dl.CRYPTO_O_IRQTYPE, 0);
    dl.IntMasterEnable();
    put(dl.CRYPTO_O_IRQSET, dl.AES_RESULT_RDY);
    put(dl.CRYPTO_O_IRQSET, dl.AES_RESULT_RDY);
    settle();
    expect(handler).toHaveBeenCalledTimes(2);
  });

  test('cannot have an error flag set by IRQSET, and loses every flag in a soft reset', () => {
    put(dl.CRYPTO_O_IRQSET, ~0);
    expect(dl.AESIntStatusRaw()).toBe(DONE);
    put(dl.CRYPTO_O_SWRESET, 1);
    expect([dl.AESIntStatusRaw(), get(dl.CRYPTO_O_SWRESET)]).toEqual([0, 0]);
  });
});
