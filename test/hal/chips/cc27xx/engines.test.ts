// What the CC2745R10's engines say of their work, of writes while they are busy, and of state that they have lost.
import * as sdk from 'simplelink-ts';
import * as cc from 'simplelink-ts/cc27xx';
import { OP_RANDOM, OP_SYSTEM_INFO } from '../../../../hal/chips/cc27xx/hw/hsm-tokens';
import { codesOf, errorOf } from '../../../support/fixture';
import { CTR, IV, KEY, operationOn } from '../../../support/crypto';
import { bootHsm, MAILBOX, result, send } from '../../faults/cc27xx/mailbox';

let device: sdk.Device;
beforeEach(() => {
  device = sdk.createDevice();
  sdk.Board_init();
  sdk.Power_enablePolicy();
  sdk.Power_setDependency(sdk.PowerLPF3_PERIPH_AES);
});

const writeKey = () => cc.AESWriteKEY(KEY);
const encrypt = (source: number) => {
  writeKey();
  cc.AESSetTrigger(source);
};

test('the engines name their work', () => {
  bootHsm(device);
  const trace = device.trace();
  encrypt(cc.AES_TRG_AESOP_TXT);
  device.runFor({ us: 1 });
  send(OP_RANDOM, [0], [new Uint8Array(4)]);
  result(device);
  const work = trace.events.flatMap((event) => (event.kind === 'engine' ? `${event.name} ${event.work}` : []));
  expect(work).toEqual(['AES AES block', 'AES null', 'HSM random', 'HSM null']);
});

describe.each([
  { what: 'the key', write: writeKey, use: () => cc.AESSetTrigger(cc.AES_TRG_AESOP_TXT), also: ['HARDWARE_MISUSE'] },
  { what: 'in TXT', write: () => cc.AESWriteTXT(IV), use: () => encrypt(cc.AES_TRG_AESOP_TXTXBUF), also: [] },
  { what: 'in TXT', write: () => cc.AESWriteTXT(IV), use: () => cc.AESWriteTXTXOR(KEY), also: [] },
  { what: 'in TXT', write: () => cc.AESWriteTXT(IV), use: () => cc.AESReadTXT(new Uint8Array(16)), also: [] },
  { what: 'in BUF', write: () => cc.AESWriteBUF(IV), use: () => encrypt(cc.AES_TRG_AESOP_BUF), also: [] },
])('$what (%#)', ({ what, write, use, also }) => {
  test('is reported once if it is used after standby', () => {
    write();
    sdk.sleep(1);
    sdk.sleep(1);
    use();
    expect(codesOf(device)).toEqual([...also, 'STATE_ERASED']);
    expect(device.diagnostics.at(-1)!.message).toMatch(
      new RegExp(`${what} is being used.*entered standby at 0\\.\\d+ ms`),
    );
  });

  test.each([
    [
      'it is written again',
      () => {
        sdk.sleep(1);
        write();
      },
    ],
    [
      'standby is disallowed',
      () => {
        sdk.Power_setConstraint(sdk.PowerLPF3_DISALLOW_STANDBY);
        sdk.sleep(1);
      },
    ],
  ])('is not reported if %s', (_, pause) => {
    write();
    pause();
    use();
    expect(device.diagnostics).toEqual([]);
  });
});

test('a driver misses nothing that other code has lost', () => {
  writeKey();
  cc.AESWriteTXT(IV);
  sdk.sleep(1);
  sdk.AESCTR_init();
  expect([CTR.encrypt(CTR.open(), operationOn(IV)), device.diagnostics]).toEqual([0, []]);
});

describe('a busy engine', () => {
  test.each([
    ['a key', () => sdk.writeReg(cc.AES_BASE + cc.AES_O_KEY0, 1)],
    ['an IV', () => sdk.writeReg(cc.AES_BASE + cc.AES_O_TXT0, 1)],
    ['a trigger', () => cc.AESSetTrigger(cc.AES_TRG_AESOP_TXT)],
    [
      'a new mode under a waiting block',
      () => {
        cc.AESWriteBUF(IV);
        cc.AESSetAUTOCFG(cc.AES_AUTOCFG_AESSRC_TXTXBUF);
      },
    ],
  ])('reports %s', (_, disturb) => {
    writeKey();
    cc.AESSetAUTOCFG(cc.AES_AUTOCFG_AESSRC_BUF | cc.AES_AUTOCFG_TRGAES_WRBUF3);
    cc.AESWriteBUF(IV);
    disturb();
    expect(codesOf(device)).toEqual(['ENGINE_BUSY']);
  });

  test("reports a write over a token that waits in the HSM's mailbox, but not over one that has been taken", () => {
    bootHsm(device);
    send(OP_RANDOM, [0], [new Uint8Array(4)]);
    send(OP_SYSTEM_INFO);
    expect(codesOf(device)).toEqual([]);
    sdk.writeReg(MAILBOX, 0);
    expect(codesOf(device)).toEqual(['ENGINE_BUSY']);
  });

  test('reports a second flash command', () => {
    device.inject({ kind: 'stuckEngine', engine: 'FLASH' });
    errorOf(() => cc.FlashEraseSector(0x2000));
    sdk.writeReg(cc.FLASH_BASE + cc.FLASH_O_CMDEXEC, 1);
    expect(codesOf(device)).toEqual(['FAULT_INJECTED', 'ENGINE_BUSY']);
  });
});
