import { readReg, writeReg, type Device } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { codesOf } from '../../../support/fixture';
import { edgesOf, poweredDevice } from '../../fixture';

const { GPIO_BASE, IOC_PORT_GPIO, IOC_STD_INPUT, IOC_STD_OUTPUT, TIMER_A, TIMER_B, TIMER_BOTH } = lib;

let device: Device;
beforeEach(() => {
  device = poweredDevice();
});

describe('outputs', () => {
  test.each([0, 7, 18, 30])('DIO %i follows set, toggle, write and clear, and no other pin does', (dio) => {
    lib.IOCPinTypeGpioOutput(dio);
    const steps = [lib.GPIO_setDio, lib.GPIO_toggleDio, (n: number) => lib.GPIO_writeDio(n, 1), lib.GPIO_clearDio];
    const seen = steps.flatMap((step) => {
      step(dio);
      return [device.pin(dio).level, readReg(GPIO_BASE + lib.GPIO_O_DOUT31_0)];
    });
    expect(seen).toEqual([1, 2 ** dio, 0, 0, 1, 2 ** dio, 0, 0]);
  });

  test('the set, clear, toggle and byte registers all act on DOUT31_0', () => {
    writeReg(GPIO_BASE + lib.GPIO_O_DOUT31_0, 0x00f3);
    writeReg(GPIO_BASE + lib.GPIO_O_DOUTSET31_0, 0x0f00);
    writeReg(GPIO_BASE + lib.GPIO_O_DOUTCLR31_0, 0x0101);
    writeReg(GPIO_BASE + lib.GPIO_O_DOUTTGL31_0, 0x1200);
    writeReg(GPIO_BASE + lib.GPIO_O_DOUT7_4, 0x01000001);
    expect(readReg(GPIO_BASE + lib.GPIO_O_DOUT31_0)).toBe(0x1c92);
  });

  test('a pin is driven only while its output is enabled', () => {
    lib.IOCIOPortPullSet(3, lib.IOC_IOPULL_DOWN);
    lib.GPIO_setDio(3);
    const levels = [0, 1, 0].map((enable) => {
      lib.GPIO_setOutputEnableDio(3, enable);
      return device.pin(3).level;
    });
    expect(levels).toEqual([0, 1, 0]);
  });

  test.each([
    ['IOC_IOMODE_NORMAL', '01'],
    ['IOC_IOMODE_INV', '10'],
    ['IOC_IOMODE_OPEN_DRAIN_NORMAL', '0Z'],
    ['IOC_IOMODE_OPEN_DRAIN_INV', 'Z0'],
    ['IOC_IOMODE_OPEN_SRC_NORMAL', 'Z1'],
    ['IOC_IOMODE_OPEN_SRC_INV', '1Z'],
  ] as const)('%s drives 0 and 1 as %s', (mode, expected) => {
    lib.IOCPinTypeGpioOutput(3);
    lib.IOCIOModeSet(3, lib[mode]);
    const levelWith = (pull: number) => {
      lib.IOCIOPortPullSet(3, pull);
      return device.pin(3).level;
    };
    const states = [0, 1].map((value) => {
      lib.GPIO_writeDio(3, value);
      return levelWith(lib.IOC_IOPULL_UP) === levelWith(lib.IOC_IOPULL_DOWN) ? device.pin(3).level : 'Z';
    });
    expect(states.join('')).toBe(expected);
  });
});

describe('inputs', () => {
  test('a pin reads 0 until its input is enabled, and inverted if asked', () => {
    device.pin(3).drive(1);
    expect(lib.GPIO_readDio(3)).toBe(0);
    lib.IOCIOInputSet(3, lib.IOC_INPUT_ENABLE);
    expect(lib.GPIO_readDio(3)).toBe(1);
    lib.IOCIOModeSet(3, lib.IOC_IOMODE_INV);
    expect([lib.GPIO_readDio(3), lib.IOCPortConfigureGet(3)]).toEqual([0, 0x21006000]);
  });

  test.each([
    ['IOC_NO_EDGE', [0, 0]],
    ['IOC_RISING_EDGE', [1, 0]],
    ['IOC_FALLING_EDGE', [0, 1]],
    ['IOC_BOTH_EDGES', [1, 1]],
  ] as const)('%s flags a rise and a fall as %j', (edges, expected) => {
    lib.IOCPinTypeGpioInput(3);
    lib.IOCIOIntSet(3, lib.IOC_INT_DISABLE, lib[edges]);
    const flags = ([1, 0] as const).map((level) => {
      lib.IOCIntClear(3);
      device.pin(3).drive(level);
      return lib.IOCIntStatus(3);
    });
    expect([flags, lib.IntPendGet(lib.INT_AON_GPIO_EDGE)]).toEqual([expected, false]);
  });

  test('a latched flag interrupts once enabled, and each is cleared alone', () => {
    const seen: number[] = [];
    lib.IOCIntRegister(() => {
      seen.push(readReg(GPIO_BASE + lib.GPIO_O_EVFLAGS31_0));
      lib.IOCIntClear(3);
    });
    for (const dio of [3, 4]) {
      lib.IOCPortConfigureSet(dio, IOC_PORT_GPIO, IOC_STD_INPUT | lib.IOC_RISING_EDGE);
      device.pin(dio).drive(1);
    }
    lib.IOCIntEnable(3);
    expect([seen, lib.GPIO_getEventDio(3), lib.GPIO_getEventDio(4)]).toEqual([[0x18], 0, 1]);
  });

  test('an edge wakes the CPU from deep sleep with the GPIO clock off', () => {
    lib.PRCMPeripheralDeepSleepDisable(lib.PRCM_PERIPH_GPIO);
    lib.PRCMLoadSet();
    lib.IOCPortConfigureSet(3, IOC_PORT_GPIO, IOC_STD_INPUT | lib.IOC_RISING_EDGE | lib.IOC_INT_ENABLE);
    lib.IOCIntRegister(() => lib.IOCIntClear(3));
    device.pin(3).play([{ at: { ms: 5 }, level: 1 }]);
    lib.PRCMDeepSleep();
    expect(Math.floor(device.micros)).toBe(5000);
  });
});

describe('timer routing', () => {
  const ports = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => [n, lib.GPT0_BASE + 0x1000 * (n >> 1), n & 1 ? TIMER_B : TIMER_A]);
  const countEdges = (base: number) => {
    lib.TimerConfigure(base, lib.TIMER_CFG_SPLIT_PAIR | lib.TIMER_CFG_A_CAP_COUNT_UP | lib.TIMER_CFG_B_CAP_COUNT_UP);
    lib.TimerEnable(base, TIMER_BOTH);
  };
  const counts = (base: number) => [TIMER_A, TIMER_B].map((half) => lib.TimerValueGet(base, half));
  const pulse = (dio: number) => {
    device.pin(dio).square({ hz: 480_000 });
    device.runFor({ cycles: 250 });
  };
  const pwm = (base: number, half: number) => {
    lib.TimerConfigure(base, lib.TIMER_CFG_SPLIT_PAIR | lib.TIMER_CFG_A_PWM | lib.TIMER_CFG_B_PWM);
    lib.TimerLoadSet(base, half, 99);
    lib.TimerMatchSet(base, half, 49);
    lib.TimerEnable(base, half);
  };

  test.each(ports)('port event %i is the input of its own half', (port, base, half) => {
    lib.IOCPortConfigureSet(9, lib.IOC_PORT_MCU_PORT_EVENT0 + port, IOC_STD_INPUT);
    countEdges(base);
    pulse(9);
    expect(counts(base)).toEqual(half === TIMER_A ? [3, 0] : [0, 3]);
  });

  test.each(ports)('port event %i is the output of its own half, on any number of pins', (port, base, half) => {
    const edges = [9, 10, 11].map((dio) => edgesOf(device, dio));
    for (const dio of [9, 10]) lib.IOCPortConfigureSet(dio, lib.IOC_PORT_MCU_PORT_EVENT0 + port, IOC_STD_OUTPUT);
    lib.IOCPortConfigureSet(11, lib.IOC_PORT_MCU_PORT_EVENT0 + (port ^ 1), IOC_STD_OUTPUT);
    pwm(base, half);
    device.runFor({ cycles: 220 });
    expect(edges.map(({ length }) => length)).toEqual([5, 5, 0]);
  });

  test('a pin whose input is disabled gives the timer no edges', () => {
    lib.IOCPortConfigureSet(9, lib.IOC_PORT_MCU_PORT_EVENT0, IOC_STD_OUTPUT);
    countEdges(lib.GPT0_BASE);
    pulse(9);
    expect(counts(lib.GPT0_BASE)).toEqual([0, 0]);
  });

  test('the event fabric can give both halves one pin', () => {
    writeReg(lib.EVENT_BASE + lib.EVENT_O_GPT0BCAPTSEL, lib.EVENT_GPT0BCAPTSEL_EV_PORT_EVENT0);
    lib.IOCPortConfigureSet(9, lib.IOC_PORT_MCU_PORT_EVENT0, IOC_STD_INPUT);
    countEdges(lib.GPT0_BASE);
    pulse(9);
    expect(counts(lib.GPT0_BASE)).toEqual([3, 3]);
  });

  test("a wire lets one timer count another's PWM", () => {
    lib.IOCPortConfigureSet(9, lib.IOC_PORT_MCU_PORT_EVENT0, IOC_STD_OUTPUT);
    lib.IOCPortConfigureSet(10, lib.IOC_PORT_MCU_PORT_EVENT2, IOC_STD_INPUT);
    device.pin(9).connect(device.pin(10));
    countEdges(lib.GPT1_BASE);
    pwm(lib.GPT0_BASE, TIMER_A);
    device.runFor({ cycles: 950 });
    expect([counts(lib.GPT1_BASE), codesOf(device)]).toEqual([[10, 0], []]);
  });

  test('a pin that is handed back to GPIO stops following the timer', () => {
    lib.IOCPortConfigureSet(9, lib.IOC_PORT_MCU_PORT_EVENT0, IOC_STD_OUTPUT);
    pwm(lib.GPT0_BASE, TIMER_A);
    lib.IOCPinTypeGpioOutput(9);
    const edges = edgesOf(device, 9);
    device.runFor({ cycles: 1000 });
    expect([device.pin(9).level, edges]).toEqual([0, []]);
  });

  test('a route to something with no model is reported', () => {
    lib.IOCIOPortIdSet(9, lib.IOC_IOCFG0_PORT_ID_UART0_TX);
    writeReg(lib.EVENT_BASE + lib.EVENT_O_GPT0ACAPTSEL, 0x10);
    expect(codesOf(device)).toEqual(['NOT_SIMULATED', 'NOT_SIMULATED']);
  });
});
