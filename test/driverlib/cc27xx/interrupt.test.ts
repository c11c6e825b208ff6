import * as sl from 'simplelink-ts';
import * as hw from 'simplelink-ts/cc27xx';
import { CPUbasepriGet, CPUbasepriSet } from 'simplelink-ts/driverlib';
import { boom } from '../../drivers/fixture';
import { codesOf, errorOf } from '../../support/fixture';

let device: sl.Device;
beforeEach(() => {
  device = sl.createDevice();
});

test('the fourth priority bit decides pre-emption', () => {
  const log: string[] = [];
  sl.HwiP_create(hw.INT_SW1, () => log.push('inner'), sl.HwiP_Params({ priority: hw.INT_PRI_LEVEL2 }));
  sl.HwiP_create(
    hw.INT_SW0,
    () => (hw.IntSetPend(hw.INT_SW1), log.push('outer')),
    sl.HwiP_Params({ priority: hw.INT_PRI_LEVEL3 }),
  );
  hw.IntSetPend(hw.INT_SW0);
  expect([log, hw.IntGetPriority(hw.INT_SW0), device.diagnostics]).toEqual([['inner', 'outer'], 0x30, []]);
});

test('lower bits are dropped, with a diagnostic', () => {
  hw.IntSetPriority(hw.INT_SW0, 0x18);
  CPUbasepriSet(0x18);
  expect([hw.IntGetPriority(hw.INT_SW0), CPUbasepriGet(), codesOf(device)]).toEqual([0x10, 0x10, ['VALUE_TRUNCATED']]);
});

test('there are 51 exceptions', () => {
  hw.IntEnable(50);
  expect([hw.IntIsEnabled(50), hw.IntIsEnabled(49)]).toEqual([true, false]);
  expect(errorOf(() => hw.IntEnable(51)).code).toBe('ASSERT_FAILED');
  expect(errorOf(() => sl.HwiP_create(51, boom, null)).code).toBe('INVALID_ARGUMENT');
});

test("the reserved priority is reported by this chip's name for it", () => {
  sl.HwiP_create(hw.INT_SW0, boom, sl.HwiP_Params({ priority: hw.INT_PRI_LEVEL7 }));
  expect(device.diagnostics[0]?.message).toContain('INT_PRI_LEVEL7');
});

test.each<[string, () => unknown]>([
  ['IntSetPriority: priority', () => hw.IntSetPriority(20, 0.5)],
  ['IntSetPriority: priority', () => hw.IntSetPriority(20, 0xff)],
  ['IntSetPriority: intNum', () => hw.IntSetPriority(2, 0)],
  ['IntGetPriority: intNum', () => hw.IntGetPriority(NaN)],
  ['IntRegister: intNum', () => hw.IntRegister(51, boom)],
  ['IntRegister: handler', () => hw.IntRegister(20, null as never)],
  ['IntUnregister: intNum', () => hw.IntUnregister(51)],
  ['IntEnable: intNum', () => hw.IntEnable(51)],
  ['IntDisable: intNum', () => hw.IntDisable(51)],
  ['IntIsEnabled: intNum', () => hw.IntIsEnabled(51)],
  ['IntSetPend: intNum', () => hw.IntSetPend(51)],
  ['IntGetPend: intNum', () => hw.IntGetPend(51)],
  ['IntClearPend: intNum', () => hw.IntClearPend(51)],
  ['CPUDelay: count', () => hw.CPUDelay(0.5)],
])("an error has this chip's names, as in %s", (names, call) => {
  expect(errorOf(call).message).toMatch(new RegExp(`^${names.replace(': ', '\\b.* ')} `));
});

test('a delay of 0 is reported under its own name', () => {
  hw.CPUDelay(0);
  expect(device.diagnostics).toMatchObject([{ message: expect.stringMatching(/^CPUDelay\(0\) wraps/) }]);
});

test("a loop that waits for one of the processor's own exceptions to be pending is a deadlock", () => {
  sl.createDevice({ maxWaitEvents: 100 });
  const wait = () => {
    for (let turn = 0; turn < 1000 && !hw.IntGetPend(hw.INT_SYSTICK);) turn++;
  };
  expect(errorOf(wait).code).toBe('DEADLOCK');
});
