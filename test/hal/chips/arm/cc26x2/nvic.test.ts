import { createDevice, HWREGB, readReg, writeReg, type Device } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf, errorOf } from '../../../../support/fixture';
import { handle, spare } from '../../../fixture';

// C is in the second word of the enable and pending registers.
const [A, B, C] = [lib.INT_UART0_COMB, lib.INT_SWEV0, lib.INT_TRNG_IRQ];

let device: Device;
let log: string[];
beforeEach(() => {
  device = createDevice();
  log = [];
});

function logged(interrupt: number, name: string, priority: number, body?: () => void) {
  const handler = () => {
    log.push(name);
    body?.();
    if (body) log.push(`/${name}`);
  };
  handle(interrupt, handler, priority);
}

function pendTogether(...interrupts: number[]) {
  lib.IntMasterDisable();
  interrupts.forEach(lib.IntPendSet);
  lib.IntMasterEnable();
}

describe('priorities', () => {
  test.each([
    [0x60, 0x20, 0x40, 'B C A'],
    [0x20, 0x20, 0x20, 'A B C'],
    [0x3f, 0x20, 0x00, 'C A B'],
  ])('with %i, %i and %i, pending interrupts run as %s', (a, b, c, order) => {
    logged(A, 'A', a);
    logged(B, 'B', b);
    logged(C, 'C', c);
    pendTogether(C, B, A);
    expect(log.join(' ')).toBe(order);
  });

  test.each([
    [7, 0x20, 'A B /A'],
    [7, 0x60, 'A /A B'],
    [7, 0x80, 'A /A B'],
    [3, 0x40, 'A B /A'],
    [2, 0x40, 'A /A B'],
    [2, 0x20, 'A B /A'],
    [1, 0x00, 'A /A B'],
    [0, 0x00, 'A /A B'],
  ])('with %i pre-emption bits, priority %i meets a handler of 0x60 as %s', (bits, priority, order) => {
    lib.IntPriorityGroupingSet(bits);
    logged(A, 'A', 0x60, () => lib.IntPendSet(B));
    logged(B, 'B', priority);
    lib.IntPendSet(A);
    expect(log.join(' ')).toBe(order);
  });

  test('subpriority still orders what is pending', () => {
    lib.IntPriorityGroupingSet(0);
    logged(A, 'A', 0x40);
    logged(B, 'B', 0x20);
    pendTogether(A, B);
    expect(log).toEqual(['B', 'A']);
  });

  test('an interrupt between two nested ones runs as soon as the inner returns', () => {
    logged(A, 'A', 0x60, () => lib.IntPendSet(C));
    logged(B, 'B', 0x40);
    logged(C, 'C', 0x20, () => lib.IntPendSet(B));
    lib.IntPendSet(A);
    expect(log.join(' ')).toBe('A C /C B /A');
  });

  test('a byte write sets one priority, of which three bits exist', () => {
    HWREGB(lib.NVIC_PRI0 + B - 16).value = 0xff;
    expect([B - 1, B, B + 1].map(lib.IntPriorityGet)).toEqual([0, 0xe0, 0]);
  });

  test('ICSR and IABR show what is running and what comes next', () => {
    let seen: number[] = [];
    logged(A, 'A', 0x40, () => lib.IntPendSet(B));
    logged(C, 'C', 0x60);
    logged(B, 'B', 0x20, () => {
      lib.IntPendSet(C);
      const icsr = readReg(lib.NVIC_INT_CTRL);
      seen = [icsr & 0x1ff, (icsr >>> 12) & 0x3f, readReg(lib.NVIC_ACTIVE0)];
    });
    lib.IntPendSet(A);
    expect(seen).toEqual([B, C, (1 << (A - 16)) | (1 << (B - 16))]);
  });
});

describe('masks', () => {
  test('PRIMASK holds off everything but the NMI', () => {
    logged(A, 'A', 0);
    lib.IntRegister(lib.INT_NMI_FAULT, () => log.push('NMI'));
    lib.IntMasterDisable();
    lib.IntPendSet(A);
    lib.IntPendSet(lib.INT_NMI_FAULT);
    device.runFor({ ms: 1 });
    expect(log).toEqual(['NMI']);
    lib.IntMasterEnable();
    expect(log).toEqual(['NMI', 'A']);
  });

  test('BASEPRI holds off its own level and the less urgent, until it is 0', () => {
    logged(A, 'A', 0x60);
    logged(B, 'B', 0x40);
    logged(C, 'C', 0x20);
    lib.IntPriorityMaskSet(0x40);
    pendTogether(A, B, C);
    expect(log).toEqual(['C']);
    lib.IntPriorityMaskSet(0);
    expect(log).toEqual(['C', 'B', 'A']);
  });

  test('BASEPRI compares group priorities', () => {
    lib.IntPriorityGroupingSet(2);
    logged(A, 'A', 0x40);
    lib.IntPriorityMaskSet(0x60);
    lib.IntPendSet(A);
    expect(log).toEqual([]);
  });
});

describe('pending', () => {
  test('a disabled interrupt stays pending, and runs once when enabled', () => {
    lib.IntRegister(C, () => log.push('C'));
    lib.IntPendSet(C);
    lib.IntPendSet(C);
    expect([log, lib.IntPendGet(C), readReg(lib.NVIC_PEND1)]).toEqual([[], true, 1 << (C - 48)]);
    lib.IntEnable(C);
    expect([log, lib.IntPendGet(C)]).toEqual([['C'], false]);
  });

  test.each([A, C, lib.INT_PENDSV, lib.INT_SYSTICK])('interrupt %i can be withdrawn before it runs', (interrupt) => {
    logged(interrupt, 'ran', 0);
    lib.IntMasterDisable();
    lib.IntPendSet(interrupt);
    lib.IntPendClear(interrupt);
    lib.IntMasterEnable();
    expect(log).toEqual([]);
    lib.IntPendSet(interrupt);
    expect(log).toEqual(['ran']);
  });

  test('a handler that pends itself runs again afterwards, not inside itself', () => {
    logged(A, 'A', 0, () => log.length === 1 && lib.IntPendSet(A));
    lib.IntPendSet(A);
    expect(log.join(' ')).toBe('A /A A /A');
  });

  test('a pulse on the wire is latched', () => {
    const wire = spare(device).interrupt(A);
    wire.set(true);
    wire.set(false);
    logged(A, 'A', 0);
    expect(log).toEqual(['A']);
  });

  test('a wire that stays high cannot be withdrawn, and runs the handler until it falls', () => {
    const wire = spare(device).interrupt(A);
    wire.set(true);
    lib.IntPendClear(A);
    expect(lib.IntPendGet(A)).toBe(true);
    handle(A, () => wire.set(log.push('A') < 3));
    expect(log).toHaveLength(3);
  });

  test('STIR pends by number, and entering the handler takes no time', () => {
    handle(B, () => log.push(`${device.cycles}`));
    const before = device.cycles;
    writeReg(lib.NVIC_SW_TRIG, B - 16);
    expect(log).toEqual([`${before + 1}`]);
  });

  test('zeros written to the set and clear registers change nothing', () => {
    lib.IntEnable(A);
    lib.IntEnable(B);
    lib.IntDisable(A);
    writeReg(lib.NVIC_EN0, 0);
    expect([readReg(lib.NVIC_EN0), readReg(lib.NVIC_DIS0)]).toEqual([1 << (B - 16), 1 << (B - 16)]);
  });
});

describe('system control', () => {
  test('AIRCR ignores a write without its key', () => {
    writeReg(lib.NVIC_APINT, 0x500);
    expect([readReg(lib.NVIC_APINT), codesOf(device)]).toEqual([0xfa050000, ['HARDWARE_MISUSE']]);
  });

  test('what is not simulated says so', () => {
    expect(errorOf(() => writeReg(lib.NVIC_APINT, lib.NVIC_APINT_VECTKEY | 4)).code).toBe('NOT_SIMULATED');
    writeReg(lib.NVIC_ST_CTRL, 1);
    writeReg(lib.NVIC_SYS_CTRL, lib.CPU_SCS_SCR_SLEEPONEXIT);
    expect(codesOf(device)).toEqual(['NOT_SIMULATED', 'NOT_SIMULATED']);
  });
});
