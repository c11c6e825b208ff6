import { createDevice, HwiP_create, HwiP_disable, HwiP_enable, HwiP_Params } from 'simplelink-ts';
import { codesOf } from '../../../support/fixture';

const INTERRUPT = 43;

test.each([
  [1, true, []],
  [3, true, ['INTERRUPT_LOST']],
  [3, false, []],
])("%i pulses of a user's block in a critical section, with enableInt %s, give %j", (pulses, enableInt, codes) => {
  const device = createDevice();
  const wire = device.attach({ name: 'MINE', base: 0x5800_0000, registers: { R: { offset: 0 } } }).interrupt(INTERRUPT);
  HwiP_create(INTERRUPT, () => undefined, HwiP_Params({ enableInt }));
  HwiP_disable();
  for (let n = 0; n < 2 * pulses; n++) wire.set(n % 2 === 0);
  HwiP_enable();
  expect(codesOf(device)).toEqual(codes);
});
