// The levels are those of TI's HwiPCC26XX_nortos.c, HwiPCC27XX_nortos.c and SwiP_nortos.c.
import * as sdk from 'simplelink-ts';
import { IntPriorityGet } from 'simplelink-ts/driverlib';
import { ON_CC27XX } from '../../support/chip';
import { codesOf } from '../../support/fixture';
import { afterTicks, boom, inSwi, LEVEL, SPARE_INTERRUPT, TICK_US } from '../fixture';

const LOWEST = ON_CC27XX ? 0xf0 : 0xe0;
let device: sdk.Device;
beforeEach(() => (device = sdk.createDevice()));
const createAt = (level: number) =>
  sdk.HwiP_create(SPARE_INTERRUPT, boom, sdk.HwiP_Params({ priority: level * LEVEL }));

test('the default is level 6, and software interrupts have the lowest', () => {
  sdk.HwiP_create(SPARE_INTERRUPT, boom, null);
  sdk.SwiP_create(boom, null);
  expect([SPARE_INTERRUPT, sdk.HwiP_swiPIntNum].map((number) => IntPriorityGet(number))).toEqual([6 * LEVEL, LOWEST]);
});

test('level 7 is rejected; on the CC27xx it works, and says that it would be', () => {
  expect(createAt(7) === null).toBe(!ON_CC27XX);
  expect(codesOf(device)).toEqual([ON_CC27XX ? 'SDK_DIFFERENCE' : 'OPEN_FAILED']);
});

test('every other level is accepted', () => {
  for (let level = 0; level * LEVEL <= LOWEST; level++) {
    if (level === 7) continue;
    createAt(level);
    expect(IntPriorityGet(SPARE_INTERRUPT)).toBe(level * LEVEL);
  }
  expect(codesOf(device)).toEqual([]);
});

test.each([~0, 0xffffffff, 0xff])('HwiP_setPriority takes %i as the lowest level', (priority) => {
  sdk.HwiP_setPriority(SPARE_INTERRUPT, priority);
  expect([IntPriorityGet(SPARE_INTERRUPT), codesOf(device)]).toEqual([LOWEST, []]);
});

test('a clock pre-empts a Swi only on the CC27xx, where it runs in a Hwi', () => {
  const log: string[] = [];
  afterTicks(5, () => log.push('clock'));
  inSwi(() => {
    sdk.usleep(10 * TICK_US);
    log.push('swi');
  });
  expect(log).toEqual(ON_CC27XX ? ['clock', 'swi'] : ['swi', 'clock']);
});

test("SwiP_disable holds a clock back, which TI's CC27xx kernel does not", () => {
  const clockFxn = jest.fn();
  afterTicks(5, clockFxn);
  const key = sdk.SwiP_disable();
  sdk.usleep(10 * TICK_US);
  expect(clockFxn).not.toHaveBeenCalled();
  sdk.SwiP_restore(key);
  expect(clockFxn).toHaveBeenCalledTimes(1);
  expect(codesOf(device)).toEqual(ON_CC27XX ? ['SDK_DIFFERENCE'] : []);
});
