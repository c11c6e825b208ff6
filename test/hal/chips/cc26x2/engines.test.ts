// What the CC2652R's engines say of their work, of writes while they are busy, and of state that they have lost.
import * as sdk from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { codesOf, errorOf, powerUp } from '../../../support/fixture';
import * as fixture from './crypto/fixture';
import { CBC, cyclePower, ENCRYPT, IV, KEY, loadKey, pattern, put, setContext, transfer } from './crypto/fixture';

const DATA = pattern(64);
const SHA256 = dl.SHA2_MODE_SELECT_SHA256;
const digest = new Uint8Array(32);
const address = sdk.ref(0);
const ram = (word: number) => dl.PKA_RAM_BASE + 4 * word;
const pka = (offset: number, value: number) => sdk.writeReg(dl.PKA_BASE + offset, value);

let device: sdk.Device;
beforeEach(() => {
  device = fixture.cryptoDevice();
  powerUp(dl.PRCM_PERIPH_PKA, dl.PRCM_PERIPH_TRNG);
  settle();
});
const settle = () => device.runFor({ ms: 1 });

function encrypt(mode: number) {
  dl.AESSetCtrl(mode | ENCRYPT);
  dl.AESSetDataLength(64);
  transfer(DATA);
}
function beginHash() {
  dl.SHA2ComputeInitialHash(DATA, digest, SHA256, 64);
  settle();
}
function resumeHash() {
  dl.SHA2SelectAlgorithm(dl.SHA2_ALGSEL_SHA256);
  put(dl.CRYPTO_O_HASHMODE, SHA256);
  dl.SHA2StartDMAOperation(DATA, 64, null, 0);
  settle();
}
const writeOperand = () => sdk.writeReg(ram(0), 5);
function copyOperand() {
  pka(dl.PKA_O_CPTR, 2);
  pka(dl.PKA_O_ALENGTH, 1);
  pka(dl.PKA_O_FUNCTION, dl.PKA_FUNCTION_RUN | dl.PKA_FUNCTION_COPY);
}
function multiply() {
  dl.PKABigNumMultiplyStart(DATA, 64, DATA, 64, address);
}

test.each([
  [
    'CRYPTO',
    () => {
      loadKey();
      encrypt(fixture.CTR);
    },
    ['key write', null, 'key load', null, 'AES-CTR', null],
  ],
  ['CRYPTO', beginHash, ['SHA-256', null]],
  ['PKA', multiply, ['multiply', null]],
  [
    'TRNG',
    () => {
      dl.TRNGConfigure(0, 256, 0);
      dl.TRNGEnable();
    },
    ['sampling', null],
  ],
  [
    'FLASH',
    () => {
      dl.FlashSectorErase(0);
      dl.FlashProgram(KEY, 0, 16);
    },
    ['erase', null, 'program', null],
  ],
])('%s names its work (%#)', (name, run, work) => {
  const trace = device.trace();
  run();
  settle();
  expect(trace.events.filter(({ kind }) => kind === 'engine')).toMatchObject(
    work.map((each) => ({ name, work: each })),
  );
});

describe.each([
  {
    what: 'the key in area 6',
    leave: loadKey,
    use: () => dl.AESReadFromKeyStore(6),
    mend: () => dl.AESWriteToKeyStore(KEY, 16, 6),
    also: ['KEY_STORE_ERROR'],
  },
  {
    what: 'the IV or counter',
    leave: () => dl.AESSetInitializationVector(IV),
    use: () => {
      loadKey();
      encrypt(CBC);
    },
    mend: () => dl.AESSetInitializationVector(IV),
    also: [],
  },
  {
    what: 'the hash state',
    leave: beginHash,
    use: resumeHash,
    mend: () => dl.SHA2SetDigest(new Uint32Array(8), 32),
    also: ['HARDWARE_MISUSE'],
  },
  {
    what: 'the hash state',
    leave: beginHash,
    use: () => dl.SHA2GetDigest(new Uint32Array(8), 32),
    mend: beginHash,
    also: [],
  },
  { what: 'a number in the RAM', leave: writeOperand, use: copyOperand, mend: writeOperand, also: [] },
  {
    what: 'a number in the RAM',
    leave: writeOperand,
    use: () => sdk.readReg(ram(0)),
    mend: dl.PKAClearPkaRam,
    also: [],
  },
  {
    what: "the last operation's set-up or result",
    leave: () => {
      multiply();
      settle();
    },
    use: () => dl.PKABigNumMultGetResult(new Uint8Array(128), sdk.ref(128), address.value),
    mend: () => {
      multiply();
      settle();
    },
    also: [],
  },
])('$what (%#)', ({ what, leave, use, mend, also }) => {
  const lose = () => {
    cyclePower();
    settle();
  };
  const erased = () => device.diagnostics.filter(({ code }) => code === 'STATE_ERASED').map(({ message }) => message);

  test('is reported once if it is used after a loss of power, with the time of the first', () => {
    leave();
    const cycle = device.cycles + 1;
    dl.PRCMPowerDomainOff(dl.PRCM_DOMAIN_PERIPH);
    const end = device.cycles;
    dl.PRCMPowerDomainOn(dl.PRCM_DOMAIN_PERIPH);
    lose();
    use();
    expect(codesOf(device).filter((code) => code !== 'CALL_FAILED')).toEqual([...also, 'STATE_ERASED']);
    expect(erased()[0]).toMatch(new RegExp(`${what} is being used.*went off.*Power_setConstraint`));
    const when = Number(/cycle (\d+)/.exec(erased()[0]!)![1]);
    expect([when >= cycle - 1, when <= end]).toEqual([true, true]);
  });

  test('is not reported once it has been put back', () => {
    leave();
    lose();
    mend();
    use();
    expect(device.diagnostics).toEqual([]);
  });

  test('is not missed after a reset of the device', () => {
    leave();
    lose();
    device.reset();
    dl.IntMasterDisable();
    powerUp(dl.PRCM_PERIPH_CRYPTO, dl.PRCM_PERIPH_PKA);
    settle();
    use();
    expect(erased()).toEqual([]);
  });
});

test("a key does not survive the power policy's standby", () => {
  device = sdk.createDevice();
  sdk.Board_init();
  sdk.Power_enablePolicy();
  sdk.Power_setDependency(sdk.PowerCC26XX_PERIPH_CRYPTO);
  dl.AESWriteToKeyStore(KEY, 16, 0);
  sdk.sleep(1);
  dl.AESReadFromKeyStore(0);
  expect(codesOf(device)).toEqual(['KEY_STORE_ERROR', 'STATE_ERASED']);
});

test('ECB needs no IV, and so misses none', () => {
  setContext(CBC, 64);
  cyclePower();
  loadKey();
  encrypt(0);
  expect(device.diagnostics).toEqual([]);
});

describe('a busy engine', () => {
  test.each([
    ['KEYSIZE', dl.CRYPTO_O_KEYSIZE, dl.CRYPTO_KEYSIZE_SIZE_256_BIT],
    ['KEYWRITEAREA', dl.CRYPTO_O_KEYWRITEAREA, 2],
    ['KEYWRITTENAREA', dl.CRYPTO_O_KEYWRITTENAREA, 1],
  ])('reports and ignores %s while a key arrives', (name, offset, value) => {
    dl.AESSelectAlgorithm(dl.AES_ALGSEL_KEY_STORE);
    put(dl.CRYPTO_O_KEYWRITEAREA, 1);
    dl.AESStartDMAOperation(KEY, 16, null, 0);
    put(offset, value);
    settle();
    expect(device.diagnostics).toMatchObject([{ code: 'ENGINE_BUSY', message: expect.stringContaining(name) }]);
    expect(fixture.get(dl.CRYPTO_O_KEYWRITTENAREA)).toBe(1);
  });

  test("reports a write to the PKA's operands, but not to spare RAM", () => {
    multiply();
    sdk.writeReg(ram(400), 1);
    expect(codesOf(device)).toEqual([]);
    sdk.writeReg(ram(0), 1);
    sdk.writeReg(ram(1), 1);
    expect(codesOf(device)).toEqual(['ENGINE_BUSY']);
  });

  test('reports a second flash command', () => {
    device.inject({ kind: 'stuckEngine', engine: 'FLASH' });
    errorOf(() => dl.FlashSectorErase(0x2000));
    sdk.writeReg(dl.FLASH_BASE + dl.FLASH_O_FSM_WR_ENA, 5);
    sdk.writeReg(dl.FLASH_BASE + dl.FLASH_O_FSM_EXECUTE, 0x15);
    expect(codesOf(device)).toEqual(['FAULT_INJECTED', 'ENGINE_BUSY']);
  });
});
