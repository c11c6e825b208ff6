import * as sdk from 'simplelink-ts';
import * as cc from 'simplelink-ts/cc27xx';
import { codesOf, errorOf, fromHex, toHex } from '../../../support/fixture';
import { CBC, CTR, ECB, IV, KEY, pattern, reference } from '../../../support/crypto';

const DATA = pattern(64);
const BLOCK = DATA.subarray(0, 16);
const { AES_AUTOCFG_BUSHALT_EN: HALT, AES_AUTOCFG_AESSRC_BUF: FROM_BUF, AES_AUTOCFG_AESSRC_TXTXBUF: FROM_BOTH } = cc;
const PIPELINED = HALT | cc.AES_AUTOCFG_TRGAES_WRBUF3S | cc.AES_AUTOCFG_TRGAES_RDTXT3;
const BIG = cc.AES_AUTOCFG_CTRENDN_BIGENDIAN;
const words = (bytes: Uint8Array) => new Uint32Array(bytes.slice().buffer);
const status = () => sdk.readReg(cc.AES_BASE + cc.AES_O_STA);

function read(from: (block: Uint8Array) => void) {
  const block = new Uint8Array(16);
  from(block);
  return block;
}

let device: sdk.Device;
beforeEach(() => {
  device = sdk.createDevice();
  sdk.Power_setDependency(sdk.PowerLPF3_PERIPH_AES);
  cc.AESWriteKEY(KEY);
});

test("a block takes 23 cycles, gives FIPS 197's answer, and interrupts", () => {
  const flags: number[] = [];
  const handler = () => {
    flags.push(cc.AESGetMaskedInterruptStatus());
    cc.AESClearInterrupt(cc.AES_ICLR_ALL);
  };
  sdk.HwiP_create(cc.INT_AES_COMB, handler, null);
  cc.AESSetIMASK(cc.AES_IMASK_AESDONE);
  cc.AESWriteKEY(fromHex('000102030405060708090a0b0c0d0e0f'));
  cc.AESWriteTXT(fromHex('00112233445566778899aabbccddeeff'));
  cc.AESSetTrigger(cc.AES_TRG_AESOP_TXT);
  expect(cc.AESGetRawInterruptStatus()).toBe(cc.AES_RIS_AESSTART);
  let polls = 0;
  while (cc.AESGetStatus() === cc.AES_STA_STATE_BUSY) polls++;
  // The trigger and the read of the flags took the other two.
  expect([polls, flags]).toEqual([21, [cc.AES_MIS_AESDONE]]);
  expect(toHex(read(cc.AESReadTXT))).toBe('69c4e0d86a7b0430d8cdb78070b4c55a');
});

test.each([
  { mode: ECB, source: FROM_BUF },
  { mode: CBC, source: FROM_BOTH },
])(
  'AESProcessAlignedBlocksECB does $mode.name with the right source, and starts no further block',
  ({ mode, source }) => {
    const output = new Uint32Array(16);
    cc.AESWriteIV32(words(IV));
    cc.AESSetAUTOCFG(PIPELINED | source);
    cc.AESProcessAlignedBlocksECB(words(DATA), output, 4);
    expect([output, cc.AESGetStatus(), device.diagnostics]).toEqual([words(reference(mode, DATA)), 0, []]);
  },
);

test('AESProcessAlignedBlocksCTR counts by itself', () => {
  const output = new Uint32Array(16);
  cc.AESSetAUTOCFG(PIPELINED | FROM_BUF | BIG | cc.AES_AUTOCFG_CTRSIZE_CTR128);
  cc.AESWriteBUF(IV);
  cc.AESProcessAlignedBlocksCTR(words(DATA), output, 4);
  expect(output).toEqual(words(reference(CTR, DATA)));
});

test('AESProcessAlignedBlocksCMAC queues each block behind the last', () => {
  cc.AESSetAUTOCFG(HALT | FROM_BOTH | cc.AES_AUTOCFG_TRGAES_WRBUF3);
  cc.AESProcessAlignedBlocksCMAC(words(DATA), 4);
  expect(status() & cc.AES_STA_BUFSTA).toBe(cc.AES_STA_BUFSTA_FULL);
  expect(read(cc.AESReadTag)).toEqual(reference(CBC, DATA, 'encrypt', KEY, new Uint8Array(16)).slice(-16));
});

test('an unaligned block moves byte by byte, and only its last byte triggers', () => {
  const [input, output] = [Uint8Array.of(0, ...DATA).subarray(1), new Uint8Array(33).subarray(1)];
  cc.AESSetAUTOCFG(PIPELINED | FROM_BUF);
  cc.AESWriteBUF(input);
  cc.AESWriteBUF(input.subarray(16));
  cc.AESReadTXT(output);
  cc.AESCopyBlock(output.subarray(16), cc.AES_BASE + cc.AES_O_TXT0);
  expect(output).toEqual(reference(ECB, DATA.subarray(0, 32)));
});

test.each([
  [cc.AES_AUTOCFG_CTRSIZE_CTR8, '00ffffff 01ffffff ffffffff ffffffff'],
  [cc.AES_AUTOCFG_CTRSIZE_CTR64, '00000000 02ffffff ffffffff ffffffff'],
  [cc.AES_AUTOCFG_CTRSIZE_CTR64 | BIG, 'ffffffff 02000000 ffffffff ffffffff'],
  [cc.AES_AUTOCFG_CTRSIZE_CTR16 | BIG | cc.AES_AUTOCFG_CTRALIGN_RIGHTALIGN, 'ffffffff 01ffffff ffffffff ffff0000'],
  [cc.AES_AUTOCFG_CTRSIZE_CTR128 | BIG, 'ffffffff 02000000 00000000 00000000'],
])('a counter keeps to its size, side and byte order (%#)', (config, expected) => {
  cc.AESSetAUTOCFG(HALT | config);
  cc.AESWriteBUF(fromHex('ffffffff 01ffffff ffffffff ffffffff'));
  cc.AESSetTrigger(cc.AES_TRG_AESOP_BUF);
  expect(read(cc.AESReadBUF)).toEqual(fromHex(expected));
});

test('a read of TXTXBUF3 can XOR BUF into TXT, and clear the flag', () => {
  cc.AESSetAUTOCFG(cc.AES_AUTOCFG_TRGTXT_RDTXTXBUF3 | cc.AES_AUTOCFG_CLRAESDN_EN);
  cc.AESWriteTXT(BLOCK);
  cc.AESWriteBUF(IV);
  cc.AESSetInterrupt(cc.AES_ISET_AESDONE | cc.AES_ISET_AESSTART);
  const sum = BLOCK.map((byte, at) => byte ^ IV[at]!);
  expect([read(cc.AESReadTXTXBUF), read(cc.AESReadTXT)]).toEqual([sum, sum]);
  expect(cc.AESGetRawInterruptStatus()).toBe(cc.AES_RIS_AESSTART);
});

test('without BUSHALT, a busy engine reads as zeros, loses writes and says so', () => {
  cc.AESWriteTXT(BLOCK);
  cc.AESSetTrigger(cc.AES_TRG_AESOP_TXT);
  cc.AESWriteTXTXOR(IV);
  expect(read(cc.AESReadTXT)).toEqual(new Uint8Array(16));
  device.runFor({ ms: 1 });
  expect([read(cc.AESReadTXT), new Set(codesOf(device))]).toEqual([reference(ECB, BLOCK), new Set(['ENGINE_BUSY'])]);
});

test('an abort stops the block and clears the data, but not the key', () => {
  cc.AESSetAUTOCFG(PIPELINED | FROM_BUF);
  cc.AESWriteBUF(BLOCK);
  cc.AESAbort();
  device.runFor({ ms: 1 });
  expect(read(cc.AESReadTXTXBUF)).toEqual(new Uint8Array(16));
  expect([status(), cc.AESGetRawInterruptStatus()]).toEqual([cc.AES_STA_KEYSTATE_VALID, cc.AES_RIS_AESSTART]);
});

test('an abort also cancels the single trigger of the next write to BUF', () => {
  cc.AESSetAUTOCFG(PIPELINED | FROM_BUF);
  sdk.writeReg(cc.AES_BASE + cc.AES_O_ABORT, cc.AES_ABORT_ABORTAES);
  cc.AESWriteBUF(BLOCK);
  expect([cc.AESGetRawInterruptStatus(), codesOf(device)]).toEqual([0, []]);
});

test('a key cannot be read, and one that is partly written starts nothing', () => {
  expect(sdk.readReg(cc.AES_BASE + cc.AES_O_KEY0)).toBe(0);
  sdk.writeReg(cc.AES_BASE + cc.AES_O_KEY1, 1);
  cc.AESSetTrigger(cc.AES_TRG_AESOP_TXT);
  expect([status(), codesOf(device)]).toEqual([0, ['HARDWARE_MISUSE']]);
});

test('a DMA request is reported as not simulated', () => {
  cc.AESDisableDMA();
  cc.AESSetupDMA(cc.AES_DMA_TRGCHA_AESDONE);
  expect(codesOf(device)).toEqual(['NOT_SIMULATED']);
});

test('a short buffer throws before any register is written', () => {
  const onWrite = jest.fn();
  device.onRegisterWrite(onWrite);
  expect(errorOf(() => cc.AESWriteKEY(pattern(15))).code).toBe('BUFFER_TOO_SHORT');
  expect(errorOf(() => cc.AESProcessAlignedBlocksCTR(words(DATA), words(IV), 2)).code).toBe('BUFFER_TOO_SHORT');
  expect(onWrite).not.toHaveBeenCalled();
});

test('the macros split a length into blocks', () => {
  const macros = [cc.AES_BLOCK_SIZE_MULTIPLE_LENGTH, cc.AES_NON_BLOCK_SIZE_MULTIPLE_LENGTH, cc.AES_GET_NUM_BLOCKS];
  expect([...macros, cc.AES_BLOCKS_TO_BYTES].map((macro) => macro(37))).toEqual([32, 5, 2, 592]);
});

test('a wait for a done flag that has been cleared says so', () => {
  cc.AESSetTrigger(cc.AES_TRG_AESOP_TXT);
  device.runFor({ us: 1 });
  cc.AESClearInterrupt(cc.AES_ICLR_ALL);
  const wait = () => sdk.busyUntil(() => cc.AESGetRawInterruptStatus() & cc.AES_RIS_AESDONE);
  expect(errorOf(wait).message).toMatch(/RIS.AESDONE was cleared/);
});
