import { createDevice, HWREG, HWREGB, HWREGBITW, HWREGH, readReg, writeReg, type Device } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf, errorOf } from '../../../support/fixture';
import { fail, handle, SPARE_BASE, SPARE_INT } from '../../fixture';

const [PLAIN, MIXED, STATUS, FIFO] = [SPARE_BASE, SPARE_BASE + 4, SPARE_BASE + 8, SPARE_BASE + 12];

const attach = (to: Device) =>
  to.attach({
    name: 'DEMO',
    base: SPARE_BASE,
    registers: {
      PLAIN: { offset: 0, reset: 0x89abcdef },
      MIXED: {
        offset: 4,
        reset: 0x0f000500,
        fields: {
          RW: 0xf,
          RO: { mask: 0xf00, access: 'RO' },
          WO: { mask: 0xf0000, access: 'WO' },
          FLAGS: { mask: 0xf000000, access: 'W1C' },
        },
      },
      STATUS: { offset: 8, reset: 7, access: 'RO' },
      RX: { offset: 12, reset: 1, access: 'RO' },
      TX: { offset: 12, access: 'WO' },
    },
  });

let device: Device;
let block: ReturnType<typeof attach>;
beforeEach(() => {
  device = createDevice();
  block = attach(device);
});

describe('access rules', () => {
  test('each access costs one cycle, and values are unsigned', () => {
    expect([readReg(PLAIN), device.cycles]).toEqual([0x89abcdef, 1]);
    writeReg(PLAIN, ~1);
    expect([readReg(PLAIN), device.cycles]).toEqual([0xfffffffe, 3]);
  });

  test('a write changes RW fields, clears the W1C bits that it names, and leaves the rest', () => {
    writeReg(MIXED, 0xf3ffffff);
    expect(readReg(MIXED)).toBe(0x0c00050f);
    expect(block.registers.MIXED.value).toBe(0x0c0f050f);
  });

  test('a write to a read-only register is ignored, with a diagnostic', () => {
    writeReg(STATUS, 0);
    expect([readReg(STATUS), codesOf(device)]).toEqual([7, ['READ_ONLY_WRITE']]);
    expect(device.diagnostics[0]!.message).toContain('DEMO.STATUS');
  });

  test('a read-only and a write-only register share an address', () => {
    writeReg(FIFO, 9);
    expect([readReg(FIFO), block.registers.TX.value, codesOf(device)]).toEqual([1, 9, []]);
  });

  test('the unbuffered alias reaches the same register', () => {
    writeReg(lib.PRCM_NONBUF_BASE + lib.PRCM_O_GPTCLKDIV, 3);
    expect(readReg(lib.PRCM_BASE + lib.PRCM_O_GPTCLKDIV)).toBe(3);
  });
});

describe('HWREG and its kin', () => {
  test('|= is a read and then a write', () => {
    HWREG(PLAIN).value |= 0x10;
    expect([device.cycles, HWREG(PLAIN).value]).toEqual([2, 0x89abcdff]);
  });

  test('bytes and halfwords are little-endian', () => {
    expect([0, 1, 2, 3].map((n) => HWREGB(PLAIN + n).value)).toEqual([0xef, 0xcd, 0xab, 0x89]);
    expect([0, 2].map((n) => HWREGH(PLAIN + n).value)).toEqual([0xcdef, 0x89ab]);
  });

  test.each([
    [HWREGB, 0, 0x89abcd34],
    [HWREGB, 1, 0x89ab34ef],
    [HWREGB, 3, 0x34abcdef],
    [HWREGH, 0, 0x89ab1234],
    [HWREGH, 2, 0x1234cdef],
  ])('%p at +%i writes its own lanes only, and truncates as C does', (macro, offset, expected) => {
    macro(PLAIN + offset).value = 0xff1234;
    expect(readReg(PLAIN)).toBe(expected);
  });

  test('a narrow write clears no flag in another lane', () => {
    HWREGB(MIXED).value = 0xff;
    expect(readReg(MIXED)).toBe(0x0f00050f);
  });

  test('HWREGBITW reads and writes one bit', () => {
    HWREGBITW(PLAIN, 31).value = 0;
    HWREGBITW(PLAIN, 4).value = 1;
    expect([HWREGBITW(PLAIN, 31).value, HWREGBITW(PLAIN, 4).value, readReg(PLAIN)]).toEqual([0, 1, 0x09abcdff]);
  });

  test('no handler runs between the read and the write of HWREGBITW', () => {
    writeReg(PLAIN, 0);
    handle(SPARE_INT, () => (HWREG(PLAIN).value |= 2));
    const wire = block.interrupt(SPARE_INT);
    wire.set(true);
    wire.set(false);
    HWREGBITW(PLAIN, 0).value = 1;
    expect(readReg(PLAIN)).toBe(3);
  });

  test('forgetting .value is an error, not a zero', () => {
    expect(errorOf(() => (HWREG(PLAIN) as unknown as number) & 1).message).toContain('HWREG(address).value');
  });

  test.each([NaN, 1.5, 2 ** 32, undefined, null, '4', 4n])('%p is no address, value or bit', (bad) => {
    const calls = [
      () => readReg(bad as never),
      () => writeReg(bad as never, 0),
      () => writeReg(PLAIN, bad as never),
      () => HWREG(bad as never),
      () => (HWREGB(PLAIN).value = bad as never),
      () => HWREGBITW(PLAIN, bad as never),
      () => (HWREGBITW(PLAIN, 0).value = bad as never),
    ];
    for (const call of calls) expect(errorOf(call).code).toBe('INVALID_ARGUMENT');
    expect([device.cycles, readReg(PLAIN)]).toEqual([0, 0x89abcdef]);
  });
});

describe('bus faults', () => {
  test.each([
    ['an unmapped address', () => readReg(0x7000_0000), /^Read of 0x70000000 on the CC2652R: nothing is mapped/],
    [
      'a gap in a block',
      () => writeReg(lib.GPT1_BASE + 0x14, 0),
      /^Write to 0x40011014 on the CC2652R: GPT1 has no .* 0x14/,
    ],
    ['a block with no model', () => readReg(lib.UART0_BASE), /UART0_BASE is not simulated.*attach/],
    ['an unaligned word', () => writeReg(PLAIN + 2, 0), /DEMO.PLAIN.*aligned to 4/],
    ['an unaligned halfword', () => HWREGH(PLAIN + 1).value, /aligned to 2/],
  ])('%s faults, says why, and changes nothing', (_, access, message) => {
    device.onRegisterWrite(fail);
    expect(errorOf(access)).toMatchObject({ code: 'BUS_FAULT', message: expect.stringMatching(message) });
    expect([device.cycles, readReg(PLAIN)]).toEqual([0, 0x89abcdef]);
  });
});

describe('observers', () => {
  test('see the address and the value of each access, until they unsubscribe', () => {
    const seen: unknown[] = [];
    const stops = [
      device.onRegisterWrite((...access) => seen.push(['write', ...access])),
      device.onRegisterRead((...access) => seen.push(['read', ...access])),
    ];
    writeReg(MIXED, -1);
    HWREGB(PLAIN + 3).value += 1;
    for (const stop of stops) stop();
    HWREG(PLAIN).value++;
    expect(seen).toEqual([
      ['write', MIXED, 0xffffffff],
      ['read', PLAIN + 3, 0x89],
      ['write', PLAIN + 3, 0x8a],
    ]);
  });

  test('one that unsubscribes, even twice, does not disturb the next', () => {
    const stop = device.onRegisterWrite(() => {
      stop();
      stop();
    });
    const next = jest.fn();
    device.onRegisterWrite(next);
    writeReg(PLAIN, 1);
    writeReg(PLAIN, 2);
    expect(next).toHaveBeenCalledTimes(2);
  });

  test('one that throws does not undo the write', () => {
    device.onRegisterWrite(fail);
    expect(() => writeReg(PLAIN, 5)).toThrow('boom');
    expect(readReg(PLAIN)).toBe(5);
  });

  test('must be functions', () => {
    expect(errorOf(() => device.onRegisterRead(null as never)).code).toBe('INVALID_ARGUMENT');
    expect(errorOf(() => device.onRegisterWrite({} as never)).code).toBe('INVALID_ARGUMENT');
  });
});

describe('hooks', () => {
  test('a write hook gets the bits in place, the earlier value and the lanes', () => {
    const write = jest.fn();
    block.hook({ PLAIN: { write } });
    HWREGH(PLAIN + 2).value = 0xf00d;
    expect(write.mock.calls).toEqual([[0xf00d0000, 0x89abcdef, 0xffff0000]]);
  });

  test('a read hook replaces the stored value, but write-only fields still read as 0', () => {
    block.hook({ MIXED: { read: () => 0x000f0003 } });
    expect(readReg(MIXED)).toBe(3);
  });

  test.each<object>([
    { PLANE: {} },
    { toString: {} },
    { MIXED: { onWrite: fail } },
    { MIXED: { read: 1 } },
    { MIXED: fail },
  ])('%p is rejected, and no hook of the call is installed', (bad) => {
    expect(errorOf(() => block.hook({ PLAIN: { read: fail }, ...bad })).code).toBe('INVALID_ARGUMENT');
    expect(readReg(PLAIN)).toBe(0x89abcdef);
  });
});
