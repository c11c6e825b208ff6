import { Draw } from '../../../drivers/trng/draw';
import * as sdk from 'simplelink-ts';
import { INT_SWEV0 } from 'simplelink-ts/driverlib';
import { PowerLPF3_PERIPH_HSM } from '../../../drivers/power/cc27xx/constants';
import { drawRandom } from '../../../drivers/trng/internal';
import { ON_CC27XX } from '../../support/chip';
import { seededBytes } from '../../support/entropy';

test('a driver draws in a Hwi with interrupts disabled, before TRNG_init, and takes no instance', () => {
  const device = sdk.createDevice({ seed: 1 });
  const drawn: Uint8Array[] = [];
  const handler = () => {
    const key = sdk.HwiP_disable();
    drawn.push(drawRandom('test', Draw.of(40)));
    sdk.HwiP_restore(key);
  };
  sdk.HwiP_create(INT_SWEV0, handler, null);
  sdk.HwiP_post(INT_SWEV0);
  expect(drawn).toEqual([seededBytes(1, 40)]);
  sdk.TRNG_init();
  expect([sdk.TRNG_open(0, null), sdk.TRNG_open(1, null)]).not.toContain(null);
  expect(device.diagnostics).toEqual([]);
});

test('an exception during the wait takes the request out of the queue', () => {
  const device = sdk.createDevice();
  const fail = () => {
    throw new Error('elsewhere');
  };
  sdk.ClockP_create(fail, 100, sdk.ClockP_Params({ startFlag: true }));
  expect(() => drawRandom('test', Draw.of(1000))).toThrow('elsewhere');
  device.runFor({ ms: 25 });
  expect(sdk.Power_getDependencyCount(ON_CC27XX ? PowerLPF3_PERIPH_HSM : sdk.PowerCC26XX_PERIPH_TRNG)).toBe(0);
});
