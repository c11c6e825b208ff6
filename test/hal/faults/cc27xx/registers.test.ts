import * as sdk from 'simplelink-ts';
import * as cc from 'simplelink-ts/cc27xx';
import { HsmResult, OP_RANDOM, OP_SYSTEM_INFO } from '../../../../hal/chips/cc27xx/hw/hsm-tokens';
import { errorOf } from '../../../support/fixture';
import { ECB, IV, KEY, reference } from '../../../support/crypto';
import { bootHsm, CTL, PKABORT, result, send } from './mailbox';

let device: sdk.Device;
beforeEach(() => {
  device = sdk.createDevice();
});

describe('the HSM', () => {
  beforeEach(() => bootHsm(device));

  test.each([
    ['dmaBusError', HsmResult.INVALID_ADDRESS],
    ['trngAlarm', HsmResult.NOISE_ALARM],
  ] as const)('answers a %s with its result code, and writes nothing', (kind, code) => {
    device.inject({ kind });
    const bytes = new Uint8Array(16);
    send(OP_SYSTEM_INFO);
    expect(result(device)).toBe(0);
    send(OP_RANDOM, [0], [bytes]);
    expect([result(device), bytes]).toEqual([code, new Uint8Array(16)]);
    send(OP_RANDOM, [0], [bytes]);
    expect(result(device)).toBe(0);
  });

  test('leaves a token unanswered while it is stuck, until that is aborted', () => {
    device.inject({ kind: 'stuckEngine', engine: 'HSM' });
    send(OP_SYSTEM_INFO);
    expect(result(device)).toBeNull();
    sdk.writeReg(CTL, PKABORT);
    expect(result(device)).toBe(HsmResult.ABORTED);
  });
});

test('a stuck AES engine stays busy, and an access that would halt the bus for ever is a deadlock', () => {
  const block = new Uint8Array(16);
  const encrypt = () => {
    cc.AESSetAUTOCFG(cc.AES_AUTOCFG_BUSHALT_EN);
    cc.AESWriteTXT(IV);
    cc.AESSetTrigger(cc.AES_TRG_AESOP_TXT);
    cc.AESReadTXT(block);
  };
  sdk.Power_setDependency(sdk.PowerLPF3_PERIPH_AES);
  cc.AESWriteKEY(KEY);
  device.inject({ kind: 'stuckEngine', engine: 'AES' });
  expect(errorOf(encrypt)).toMatchObject({ code: 'DEADLOCK', message: expect.stringMatching(/TXT0.*stuckEngine/) });
  expect(sdk.readReg(cc.AES_BASE + cc.AES_O_STA) & cc.AES_STA_STATE_BUSY).toBe(cc.AES_STA_STATE_BUSY);
  cc.AESAbort();
  encrypt();
  expect(block).toEqual(reference(ECB, IV));
});

test('a failed flash command sets FAILVERIFY', () => {
  device.inject({ kind: 'flashError' });
  expect([cc.FlashProgram(KEY, 0, 16), sdk.readReg(cc.FLASH_BASE + cc.FLASH_O_STATCMD)]).toEqual([
    cc.FAPI_STATUS_FSM_ERROR,
    cc.FLASH_STATCMD_CMDDONE | cc.FLASH_STATCMD_FAILVERIFY,
  ]);
});
