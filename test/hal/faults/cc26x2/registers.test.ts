import { readReg, writeReg, type Device } from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { errorOf, powerUp } from '../../../support/fixture';
import * as fixture from '../../chips/cc26x2/crypto/fixture';
import {
  DONE,
  ENCRYPT,
  get,
  KEY,
  loadKey,
  nodeEncrypt,
  pattern,
  setContext,
  start,
} from '../../chips/cc26x2/crypto/fixture';

const DATA = pattern(32);
const BLANK = new Uint8Array(32);

let device: Device;
beforeEach(() => {
  device = fixture.cryptoDevice({ seed: 1 });
  powerUp(dl.PRCM_PERIPH_TRNG, dl.PRCM_PERIPH_PKA);
  device.runFor({ us: 1 });
});

describe('CRYPTO', () => {
  test.each([0, 1])('a bus error on channel %i freezes the port until the DMA is reset', (channel) => {
    loadKey();
    setContext(ENCRYPT, 32);
    device.inject({ kind: 'dmaBusError', skip: channel });
    const output = start(DATA);
    device.runFor({ ms: 1 });
    expect([get(dl.CRYPTO_O_IRQSTAT), get(dl.CRYPTO_O_DMASTAT), get(dl.CRYPTO_O_DMAPORTERR), output]).toEqual([
      (dl.AES_DMA_BUS_ERR | DONE) >>> 0,
      dl.CRYPTO_DMASTAT_PORT_ERR,
      dl.CRYPTO_DMAPORTERR_PORT1_AHB_ERROR | (channel * dl.CRYPTO_DMAPORTERR_PORT1_CHANNEL),
      BLANK,
    ]);
    dl.AESDMAReset();
    dl.AESIntClear(dl.AES_DMA_BUS_ERR | DONE);
    loadKey();
    setContext(ENCRYPT, 32);
    expect(fixture.transfer(DATA)).toEqual(nodeEncrypt('ecb', KEY, null, DATA));
  });

  test('a key that fails to be written leaves its area empty', () => {
    device.inject({ kind: 'keyStoreError' });
    const flags: number[] = [];
    device.onRegisterRead((address, value) => address === dl.CRYPTO_BASE + dl.CRYPTO_O_IRQSTAT && flags.push(value));
    expect([dl.AESWriteToKeyStore(KEY, 16, 0), get(dl.CRYPTO_O_KEYWRITTENAREA)]).toEqual([dl.AES_KEYSTORE_ERROR, 0]);
    expect(flags).toContain(dl.AES_KEY_ST_WR_ERR | DONE);
  });

  test('a key that fails to be read stays in its area, and the engine has none', () => {
    device.inject({ kind: 'keyStoreError', operation: 'read' });
    expect([dl.AESWriteToKeyStore(KEY, 16, 0), dl.AESReadFromKeyStore(0)]).toEqual([0, dl.AES_KEYSTORE_ERROR]);
    const size = get(dl.CRYPTO_O_AESCTL) & dl.CRYPTO_AESCTL_KEY_SIZE_M;
    expect([get(dl.CRYPTO_O_IRQSTAT), get(dl.CRYPTO_O_KEYWRITTENAREA), size]).toEqual([dl.AES_KEY_ST_RD_ERR, 1, 0]);
  });

  test('a stuck engine keeps its channels active, even through a gated clock, until the fault is cleared', () => {
    const fault = device.inject({ kind: 'stuckEngine', engine: 'CRYPTO' });
    loadKey();
    setContext(ENCRYPT, 32);
    const output = start(DATA);
    expect(errorOf(() => dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY)).message).toMatch(/AES-ECB.*stuckEngine/);
    dl.PRCMPeripheralRunDisable(dl.PRCM_PERIPH_CRYPTO);
    dl.PRCMLoadSet();
    powerUp(dl.PRCM_PERIPH_CRYPTO);
    device.runFor({ ms: 1 });
    expect([get(dl.CRYPTO_O_DMASTAT), output]).toEqual([dl.CRYPTO_DMASTAT_CH0_ACT | dl.CRYPTO_DMASTAT_CH1_ACT, BLANK]);
    fault.clear();
    dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY);
    expect(output).toEqual(nodeEncrypt('ecb', KEY, null, DATA));
  });
});

test('a stuck PKA keeps RUN set until its sequencer is reset, and is then no longer blamed', () => {
  device.inject({ kind: 'stuckEngine', engine: 'PKA' });
  dl.PKABigNumCmpStart(DATA, DATA, 32);
  device.runFor({ seconds: 1 });
  expect(dl.PKAGetOpsStatus()).toBe(dl.PKA_STATUS_OPERATION_BUSY);
  writeReg(dl.PKA_BASE + dl.PKA_O_SEQCTRL, dl.PKA_SEQCTRL_RESET);
  writeReg(dl.PKA_BASE + dl.PKA_O_SEQCTRL, 0);
  expect(errorOf(() => device.runUntil(() => false)).message).not.toMatch(/stuck/);
  expect(dl.PKAGetOpsStatus()).toBe(dl.PKA_STATUS_OPERATION_RDY);
});

describe('TRNG', () => {
  const read = (offset: number) => readReg(dl.TRNG_BASE + offset);
  const flags = () => {
    device.runFor({ ms: 1 });
    return dl.TRNGIntStatus(false);
  };
  beforeEach(() => {
    dl.TRNGConfigure(0, 256, 0);
    dl.TRNGEnable();
  });

  test('an alarm shuts the oscillators down, until firmware starts them again', () => {
    device.inject({ kind: 'trngAlarm' });
    expect([flags(), ...[dl.TRNG_O_FROEN, dl.TRNG_O_ALARMMASK, dl.TRNG_O_ALARMSTOP].map(read)]).toEqual([
      dl.TRNG_FRO_SHUTDOWN,
      0,
      0xffffff,
      0xffffff,
    ]);
    expect(read(dl.TRNG_O_ALARMCNT) >>> dl.TRNG_ALARMCNT_SHUTDOWN_CNT_S).toBe(24);
    expect(errorOf(() => device.runUntil(() => false)).message).toMatch(/Clear ALARMSTOP.*trngAlarm/);
    writeReg(dl.TRNG_BASE + dl.TRNG_O_ALARMSTOP, 0);
    writeReg(dl.TRNG_BASE + dl.TRNG_O_FROEN, 0xffffff);
    dl.TRNGIntClear(dl.TRNG_FRO_SHUTDOWN);
    expect(flags()).toBe(dl.TRNG_NUMBER_READY);
  });

  test('an alarm that was acknowledged but not fixed comes again at the next start', () => {
    device.inject({ kind: 'trngAlarm' });
    flags();
    dl.TRNGDisable();
    dl.TRNGIntClear(dl.TRNG_FRO_SHUTDOWN);
    dl.TRNGEnable();
    expect(flags()).toBe(dl.TRNG_FRO_SHUTDOWN);
  });

  test('a stuck generator makes no number until it has been disabled', () => {
    device.inject({ kind: 'stuckEngine', engine: 'TRNG' });
    expect([flags(), dl.TRNGStatusGet()]).toEqual([0, 0]);
    dl.TRNGDisable();
    dl.TRNGEnable();
    expect(flags()).toBe(dl.TRNG_NUMBER_READY);
  });
});

describe('FLASH', () => {
  const status = () => readReg(dl.FLASH_BASE + dl.FLASH_O_FMSTAT);

  test('a failed command changes some bits, sets its verify flag, and can be repeated', () => {
    device.inject({ kind: 'flashError', operation: 'erase' });
    device.inject({ kind: 'flashError', operation: 'program' });
    const { FAPI_STATUS_FSM_ERROR: FAILED, FLASH_FMSTAT_CSTAT: CSTAT } = dl;
    expect([dl.FlashProgram(BLANK, 0, 32), status()]).toEqual([FAILED, CSTAT | dl.FLASH_FMSTAT_PGV]);
    expect([readReg(0), readReg(16)]).toEqual([0xf0f0f0f0, 0xffffffff]);
    expect(dl.FlashProgram(BLANK, 0, 32)).toBe(0);
    expect([dl.FlashSectorErase(0), status(), readReg(0)]).toEqual([FAILED, CSTAT | dl.FLASH_FMSTAT_EV, 0x0f0f0f0f]);
    expect([dl.FlashSectorErase(0), readReg(0)]).toEqual([0, 0xffffffff]);
  });

  test('a stuck command stays busy, and has changed nothing by a reset', () => {
    device.inject({ kind: 'stuckEngine', engine: 'FLASH' });
    expect(errorOf(() => dl.FlashProgram(BLANK, 0, 4)).code).toBe('DEADLOCK');
    device.runFor({ seconds: 1 });
    expect(dl.FlashCheckFsmForReady()).toBe(dl.FAPI_STATUS_FSM_BUSY);
    device.reset();
    expect([readReg(0), dl.FlashProgram(BLANK, 0, 4)]).toEqual([0xffffffff, 0]);
  });
});
