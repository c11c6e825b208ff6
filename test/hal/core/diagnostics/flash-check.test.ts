import * as sdk from 'simplelink-ts';
import * as cc from 'simplelink-ts/cc27xx';
import * as dl from 'simplelink-ts/driverlib';
import { psa_its_remove, psa_its_set } from 'simplelink-ts/psa';
import { ON_CC27XX } from '../../../support/chip';
import { codesOf, errorOf } from '../../../support/fixture';
import { eraseSector, programFlash, SECTOR } from '../../../support/flash-map';

const DATA = new Uint8Array(256);
const FREE = 0x20000;

let device: sdk.Device;
let ticks: number;
beforeEach(() => {
  device = sdk.createDevice();
});

const told = () => device.diagnostics.map(({ message }) => message);

function startClock(period = 50) {
  ticks = 0;
  sdk.ClockP_create(() => ticks++, period, sdk.ClockP_Params({ period, startFlag: true }));
}

function startTimer(period: number) {
  ticks = 0;
  sdk.Timer_init();
  const params = { timerMode: sdk.Timer_CONTINUOUS_CALLBACK, periodUnits: sdk.Timer_PERIOD_US, period } as const;
  sdk.Timer_start(sdk.Timer_open(0, sdk.Timer_Params({ ...params, timerCallback: () => ticks++ }))!);
}

describe('a handler while the flash is busy', () => {
  test.each([
    ['erased', () => eraseSector(FREE)],
    ['programmed', () => programFlash(DATA, FREE, DATA.length)],
  ])('is reported once for each call: %s', (work, write) => {
    startTimer(87);
    expect([write(), write()]).toEqual([0, 0]);
    const message = expect.stringMatching(
      `timer's callback.* ran while the flash at 0x000200.. was being ${work}.*HwiP_disable`,
    );
    expect(told()).toEqual([message, message]);
  });

  test('is thrown only when the write and the handlers have ended', () => {
    device = sdk.createDevice({ throwOnDiagnostic: true });
    startTimer(1000);
    expect(errorOf(() => eraseSector(FREE)).diagnostic?.code).toBe('HARDWARE_MISUSE');
    expect(ticks).toBe(10);
  });

  test('is not reported with interrupts disabled, or once the flash is ready', () => {
    startClock();
    const key = sdk.HwiP_disable();
    eraseSector(FREE);
    sdk.HwiP_restore(key);
    device.runFor({ ms: 1 });
    expect([ticks > 0, told()]).toEqual([true, []]);
  });

  test('is not the handler that makes the write', () => {
    sdk.SwiP_post(sdk.SwiP_create(() => void eraseSector(FREE), null)!);
    expect([device.cycles > 400_000, told()]).toEqual([true, []]);
  });

  test('does not happen under the record store', () => {
    startClock();
    expect([psa_its_set(1n, DATA.length, DATA, 0), psa_its_remove(1n)]).toEqual([0, 0]);
    expect([ticks > 0, told()]).toEqual([true, []]);
  });
});

test('standby while the flash is busy is reported', () => {
  device.inject({ kind: 'stuckEngine', engine: 'FLASH' });
  errorOf(() => eraseSector(FREE));
  sdk.Power_enablePolicy();
  sdk.sleep(1);
  expect(told()).toContainEqual(expect.stringMatching(/entered standby while the flash/));
});

describe('what the chip boots from', () => {
  // Four bytes for each of NUM_INTERRUPTS in TI's hw_ints.h.
  const tableEnd = 4 * (ON_CC27XX ? 51 : 54);

  test.each([
    ['an erase', () => eraseSector(0), /the vector table .* is erased.*boot/],
    ['a write', () => programFlash(DATA, 0, 256), /the vector table .* is overwritten.*boot/],
    ['a write of its last byte', () => programFlash(DATA, tableEnd - 1, 1), /the vector table/],
  ])('%s of the vector table works, and is reported once', (_, write, message) => {
    expect([write(), told()]).toEqual([0, [expect.stringMatching(message)]]);
  });

  test('writes beside it are not reported', () => {
    expect([programFlash(DATA, tableEnd, 4), eraseSector(SECTOR), told()]).toEqual([0, 0, []]);
  });

  if (ON_CC27XX) {
    test('a bank erase is reported unless the vector table is protected', () => {
      cc.FlashEraseBank(0);
      sdk.writeReg(cc.VIMS_BASE + cc.VIMS_O_WEPRA, ~1);
      cc.FlashEraseBank(0);
      expect(told()).toEqual([expect.stringMatching(/the vector table .* is erased/)]);
    });

    test.each([
      ['CCFG', 0x4e02_0000],
      ['SCFG', 0x4e04_0000],
      ['FCFG', 0x4e00_0000],
    ])('a write to the %s fails, and names it', (name, address) => {
      expect([eraseSector(address), programFlash(DATA, address + 16, 4)]).not.toContain(0);
      const message = expect.stringMatching(`in the ${name}, .*boot`);
      expect(told()).toEqual([message, message]);
    });
  } else {
    test.each([
      ['an erase', () => eraseSector(0x56000)],
      ['a write of MODE_CONF', () => programFlash(DATA, 0x57fb4, 4)],
      ['a write of IMAGE_VALID_CONF', () => programFlash(DATA, 0x57fec, 4)],
    ])('%s of the CCFG works, and is reported once', (_, write) => {
      expect([write(), told()]).toEqual([0, [expect.stringMatching(/the CCFG \(0x00057FA8 to 0x00057FFF\)/)]]);
    });

    test("the CCFG's protection bits and addresses, and the bytes before it, may be written", () => {
      dl.FlashProtectionSet(FREE, dl.FLASH_WRITE_PROTECT);
      const statuses = [dl.FlashProtectionSave(FREE), programFlash(DATA, 0x57fc8, 16), programFlash(DATA, 0x57fa4, 4)];
      expect([statuses, codesOf(device)]).toEqual([[0, 0, 0], []]);
    });
  }
});
