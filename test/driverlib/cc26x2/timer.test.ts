import { readReg } from 'simplelink-ts';
import * as lib from 'simplelink-ts/driverlib';
import { poweredDevice } from '../../hal/fixture';

const { GPT2_BASE: GPT, TIMER_A, TIMER_B, TIMER_BOTH } = lib;
const modes = () => [lib.GPT_O_TAMR, lib.GPT_O_TBMR].map((offset) => readReg(GPT + offset));
const control = () => readReg(GPT + lib.GPT_O_CTL);

beforeEach(() => {
  poweredDevice();
});

test('TimerConfigure stops both halves, adds TnPWMIE, and clears the wait and update modes', () => {
  lib.TimerConfigure(GPT, lib.TIMER_CFG_PERIODIC);
  lib.TimerEnable(GPT, TIMER_BOTH);
  lib.TimerWaitOnTriggerControl(GPT, TIMER_BOTH, true);
  lib.TimerMatchUpdateMode(GPT, TIMER_A, lib.TIMER_MATCHUPDATE_TIMEOUT);
  lib.TimerIntervalLoadMode(GPT, TIMER_B, lib.TIMER_INTERVALLOAD_TIMEOUT);
  expect(modes()).toEqual([0x662, 0x340]);
  lib.TimerConfigure(GPT, lib.TIMER_CFG_SPLIT_PAIR | lib.TIMER_CFG_A_PWM | lib.TIMER_CFG_B_CAP_TIME_UP);
  expect([readReg(GPT + lib.GPT_O_CFG), control(), ...modes()]).toEqual([4, 0, 0x20a, 0x217]);
});

test.each([
  ['Load', lib.TimerLoadSet, lib.TimerLoadGet],
  ['Match', lib.TimerMatchSet, lib.TimerMatchGet],
  ['Prescale', lib.TimerPrescaleSet, lib.TimerPrescaleGet],
  ['PrescaleMatch', lib.TimerPrescaleMatchSet, lib.TimerPrescaleMatchGet],
])('Timer%sSet reaches the chosen halves only', (_, set, get) => {
  lib.TimerConfigure(GPT, lib.TIMER_CFG_SPLIT_PAIR | lib.TIMER_CFG_A_PERIODIC | lib.TIMER_CFG_B_PERIODIC);
  const after = (halves: number, value: number) => {
    set(GPT, halves, value);
    return [get(GPT, TIMER_A), get(GPT, TIMER_B)];
  };
  expect([...after(TIMER_BOTH, 1), ...after(TIMER_A, 2), ...after(TIMER_B, 3)]).toEqual([1, 1, 2, 1, 2, 3]);
});

test('the control functions change their own bits of the chosen halves', () => {
  lib.TimerLevelControl(GPT, TIMER_BOTH, true);
  lib.TimerStallControl(GPT, TIMER_BOTH, true);
  lib.TimerEventControl(GPT, TIMER_BOTH, lib.TIMER_EVENT_BOTH_EDGES);
  expect(control()).toBe(0x4e4e);
  lib.TimerLevelControl(GPT, TIMER_A, false);
  lib.TimerStallControl(GPT, TIMER_B, false);
  lib.TimerEventControl(GPT, TIMER_B, lib.TIMER_EVENT_NEG_EDGE);
  expect(control()).toBe(0x440e);
});

test("TimerIntRegister and TimerIntUnregister switch the chosen halves' interrupts", () => {
  lib.TimerIntRegister(GPT, TIMER_BOTH, jest.fn());
  expect(readReg(lib.NVIC_EN0)).toBe(3 << (lib.INT_GPT2A - 16));
  lib.TimerIntUnregister(GPT, TIMER_A);
  expect(readReg(lib.NVIC_EN0)).toBe(1 << (lib.INT_GPT2B - 16));
});
