import * as sl from 'simplelink-ts';
import * as hw from 'simplelink-ts/cc27xx';
import { watchPower } from '../../fixture';
import { errorOf } from '../../../support/fixture';

let device: sl.Device;
beforeEach(() => {
  device = sl.createDevice();
});

test.each([
  ['AES', sl.PowerLPF3_PERIPH_AES, hw.CLKCTL_O_CLKCFG0, 0x1_0000],
  ['LGPT3', sl.PowerLPF3_PERIPH_LGPT3, hw.CLKCTL_O_CLKCFG0, 0x4000_0000],
  ['HSM', sl.PowerLPF3_PERIPH_HSM, hw.CLKCTL_O_CLKCFG1, 0x10],
])('%s has a clock from its first dependency to its last', (_, resource, offset, bit) => {
  sl.Power_setDependency(resource);
  sl.Power_setDependency(resource);
  sl.Power_releaseDependency(resource);
  expect(sl.readReg(hw.CLKCTL_BASE + offset)).toBe(bit);
  sl.Power_releaseDependency(resource);
  expect(sl.readReg(hw.CLKCTL_BASE + offset)).toBe(0);
  expect(errorOf(() => sl.Power_releaseDependency(resource)).code).toBe('INVALID_STATE');
});

test.each([sl.PowerCC26XX_PERIPH_GPIO, 31, 0x100, -1, NaN])('%d is no resource', (id) => {
  expect(errorOf(() => sl.Power_setDependency(id)).code).toBe('INVALID_ARGUMENT');
});

test('a reset closes the gates, and an unclocked access names the fix', () => {
  sl.Board_init();
  device.reset();
  expect(errorOf(() => sl.readReg(hw.GPIO_BASE + hw.GPIO_O_DIN31_0))).toMatchObject({
    code: 'UNCLOCKED_ACCESS',
    message: expect.stringContaining('Power_setDependency(PowerLPF3_PERIPH_GPIO)'),
  });
});

test('standby stops an open clock, and waking starts it again', () => {
  sl.Board_init();
  const seen: string[] = [];
  device.pin(5).onChange(() => seen.push(errorOf(() => sl.readReg(hw.GPIO_BASE + hw.GPIO_O_DIN31_0)).message));
  device.pin(5).play([{ at: { ms: 1 }, level: 1 }]);
  sl.sleep(1);
  expect([seen, sl.GPIO_read(sl.CONFIG_GPIO_BUTTON_0)]).toEqual([[expect.stringContaining('standby')], 1]);
});

test.each([
  [sl.PowerCC27XX_doWFI, []],
  [sl.PowerCC27XX_standbyPolicy, [sl.PowerLPF3_AWAKE_STANDBY]],
])('PowerCC27XX_config chooses the policy %p', (policyFxn, expected) => {
  sl.Board_init({ PowerCC27XX_config: { policyFxn } });
  const events = watchPower(sl.PowerLPF3_AWAKE_STANDBY);
  sl.sleep(1);
  expect(events).toEqual(expected);
});
