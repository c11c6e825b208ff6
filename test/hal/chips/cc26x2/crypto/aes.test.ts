import { createCipheriv, type CipherCCMTypes, type CipherGCMTypes } from 'node:crypto';
import fc from 'fast-check';
import { HWREG, HWREGB, type Device } from 'simplelink-ts';
import * as dl from 'simplelink-ts/driverlib';
import { codesOf, errorOf, fromHex, toHex } from '../../../../support/fixture';
import { absorb, CBC, CBC_MAC, cryptoDevice, CTR, cyclePower, DONE, ENCRYPT, GCM, get, IV, join, KEY } from './fixture';
import { loadKey, nodeEncrypt, pattern, put, readTag, SAVE, setContext, split, start, transfer } from './fixture';

const { CRYPTO_AESCTL_INPUT_READY: INPUT_READY, CRYPTO_AESCTL_OUTPUT_READY: OUTPUT_READY } = dl;
const { CRYPTO_AESCTL_CONTEXT_READY: CONTEXT_READY, CRYPTO_AESCTL_SAVED_CONTEXT_RDY: SAVED } = dl;

const bytes = (minLength: number, maxLength = minLength) => fc.uint8Array({ minLength, maxLength, size: 'max' });
const anyKey = fc.oneof(bytes(16), bytes(24), bytes(32));
const anyCuts = fc.array(fc.integer({ min: 1, max: 4 }), { maxLength: 4 });
const wholeBlocks = fc.integer({ min: 1, max: 12 }).chain((count) => bytes(16 * count));
const gcmIv = (nonce: Uint8Array) => Uint8Array.of(...nonce, 0, 0, 0, 1);
const isSet = (bit: number) => (dl.AESGetCtrl() & bit) !== 0;
const stall = () => errorOf(() => dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY)).message;

function readIv() {
  const iv = new Uint8Array(16);
  dl.AESReadNonAuthenticationModeIV(iv);
  return iv;
}

function nodeSeal(
  mode: 'ccm' | 'gcm',
  key: Uint8Array,
  nonce: Uint8Array,
  aad: Uint8Array,
  text: Uint8Array,
  size = 16,
) {
  const name = `aes-${key.length * 8}-${mode}`;
  const cipher =
    mode === 'ccm'
      ? createCipheriv(name as CipherCCMTypes, key, nonce, { authTagLength: size })
      : createCipheriv(name as CipherGCMTypes, key, nonce, { authTagLength: size });
  cipher.setAAD(aad, { plaintextLength: text.length });
  // OpenSSL takes a CCM payload with no memory behind it for no payload at all.
  const sealed = cipher.update(Buffer.concat([text, IV]).subarray(0, text.length));
  return { text: join([sealed, cipher.final()]), tag: join([cipher.getAuthTag()]) };
}

/** The rest of a CCM or GCM message, once its IV and mode are set. */
function runCombined(aad: Uint8Array, text: Uint8Array, cuts: number[] = [], size = 16) {
  dl.AESSetDataLength(text.length);
  dl.AESSetAuthLength(aad.length);
  for (const piece of split(aad, cuts)) absorb(piece);
  return { text: join(split(text, cuts).map(transfer)), tag: readTag(size) };
}

function runCcm(encrypt: boolean, nonce: Uint8Array, aad: Uint8Array, text: Uint8Array, size: number, cuts?: number[]) {
  dl.AESWriteCCMInitializationVector(nonce, nonce.length);
  dl.AESConfigureCCMCtrl(nonce.length, size, encrypt);
  return runCombined(aad, text, cuts, size);
}

function runGcm(encrypt: boolean, nonce: Uint8Array, aad: Uint8Array, text: Uint8Array, cuts?: number[]) {
  dl.AESSetInitializationVector(gcmIv(nonce));
  dl.AESSetCtrl(GCM | (encrypt ? ENCRYPT : 0));
  return runCombined(aad, text, cuts);
}

let device: Device;
beforeEach(() => {
  device = cryptoDevice();
  loadKey();
});

describe('correct use', () => {
  afterEach(() => expect(device.diagnostics).toEqual([]));

  test.each([
    ['ecb', 0],
    ['cbc', CBC],
    ['ctr', CTR],
  ])('%s agrees with Node in both directions, however the message is split', (mode, control) => {
    const anyText = mode === 'ctr' ? bytes(1, 200) : wholeBlocks;
    fc.assert(
      fc.property(anyKey, bytes(16), anyText, anyCuts, fc.boolean(), (key, iv, text, cuts, endless) => {
        const sealed = nodeEncrypt(mode, key, mode === 'ecb' ? null : iv, text);
        loadKey(key);
        setContext(control | ENCRYPT, endless ? 0 : text.length, iv);
        expect(join(split(text, cuts).map(transfer))).toEqual(sealed);
        setContext(control, endless ? 0 : text.length, iv);
        expect(join(split(sealed, cuts).map(transfer))).toEqual(text);
      }),
    );
  });

  test('the counter wraps within its width, and is saved as the next unused value', () => {
    fc.assert(
      fc.property(fc.nat(3), fc.nat(6), bytes(1, 100), anyCuts, (code, toWrap, text, cuts) => {
        const modulus = 1n << BigInt(32 * (code + 1));
        const nonce = (BigInt(`0x${toHex(IV)}`) / modulus) * modulus;
        const counter = (step: number) =>
          fromHex((nonce + ((modulus + BigInt(step - toWrap)) % modulus)).toString(16).padStart(32, '0'));
        const blocks = Math.ceil(text.length / 16);
        const stream = nodeEncrypt('ecb', KEY, null, join(Array.from({ length: blocks }, (_, step) => counter(step))));

        setContext(dl.CRYPTO_AESCTL_CTR | (code << dl.CRYPTO_AESCTL_CTR_WIDTH_S) | SAVE, text.length, counter(0));
        expect(join(split(text, cuts).map(transfer))).toEqual(text.map((byte, index) => byte ^ stream[index]!));
        expect(readIv()).toEqual(counter(blocks));
      }),
    );
  });

  test('CBC-MAC is the last block of CBC over the message padded with zeros', () => {
    fc.assert(
      fc.property(anyKey, bytes(16), bytes(1, 200), anyCuts, (key, iv, text, cuts) => {
        loadKey(key);
        setContext(CBC_MAC, text.length, iv);
        for (const piece of split(text, cuts)) absorb(piece);
        const padded = join([text, new Uint8Array(-text.length & 15)]);
        expect(readTag()).toEqual(nodeEncrypt('cbc', key, iv, padded).subarray(-16));
      }),
    );
  });

  test('CCM agrees with Node in both directions, for every nonce and tag length and any split', () => {
    const anySize = fc.integer({ min: 2, max: 8 }).map((half) => 2 * half);
    fc.assert(
      fc.property(
        anyKey,
        bytes(7, 13),
        bytes(0, 70),
        bytes(0, 70),
        anySize,
        anyCuts,
        (key, nonce, aad, text, size, cuts) => {
          fc.pre(aad.length + text.length > 0);
          const sealed = nodeSeal('ccm', key, nonce, aad, text, size);
          loadKey(key);
          expect(runCcm(true, nonce, aad, text, size, cuts)).toEqual(sealed);
          expect(runCcm(false, nonce, aad, sealed.text, size, cuts)).toEqual({ text, tag: sealed.tag });
        },
      ),
    );
  });

  test.each([0xfeff, 0xff00])('CCM encodes the length of %i bytes of associated data', (length) => {
    const [nonce, aad, text] = [pattern(13), pattern(length), pattern(5)];
    expect(runCcm(true, nonce, aad, text, 8)).toEqual(nodeSeal('ccm', KEY, nonce, aad, text, 8));
  });

  test('GCM agrees with Node in both directions, for any split', () => {
    fc.assert(
      fc.property(anyKey, bytes(12), bytes(0, 70), bytes(0, 70), anyCuts, (key, nonce, aad, text, cuts) => {
        fc.pre(aad.length + text.length > 0);
        const sealed = nodeSeal('gcm', key, nonce, aad, text);
        loadKey(key);
        expect(runGcm(true, nonce, aad, text, cuts)).toEqual(sealed);
        expect(runGcm(false, nonce, aad, sealed.text, cuts)).toEqual({ text, tag: sealed.tag });
      }),
    );
  });

  test('GCM takes a Buffer that is not aligned', () => {
    const [nonce, data] = [pattern(12), Buffer.from(pattern(41)).subarray(1)];
    expect(runGcm(false, nonce, data, data).text).toEqual(nodeSeal('gcm', KEY, nonce, data, data).text);
  });

  test('GCM without CTR authenticates associated data alone', () => {
    const [nonce, aad] = [pattern(12), pattern(20)];
    setContext(dl.CRYPTO_AESCTL_GCM_M | ENCRYPT | SAVE, 0, gcmIv(nonce), aad.length);
    absorb(aad);
    expect(readTag()).toEqual(nodeSeal('gcm', KEY, nonce, aad, new Uint8Array(0)).tag);
  });

  test('one transfer may hold both parts, each filled to a block with anything', () => {
    const [nonce, aad, text] = [pattern(12), pattern(20, 4), pattern(21, 5)];
    const output = new Uint8Array(32).fill(0xee);
    setContext(GCM | ENCRYPT, text.length, gcmIv(nonce), aad.length);
    dl.AESStartDMAOperation(join([aad, pattern(12), text, pattern(11)]), 64, output, 32);
    const sealed = nodeSeal('gcm', KEY, nonce, aad, text);
    expect(readTag()).toEqual(sealed.tag);
    expect(output).toEqual(join([sealed.text, new Uint8Array(11)]));
  });

  test.each([
    [16, dl.AES_DMA_IN_DONE],
    [0, DONE],
  ])('associated data with %i bytes of payload to follow raises the flags %i', (length, flags) => {
    setContext(GCM, length, IV, 8);
    dl.AESStartDMAOperation(pattern(8), 8, null, 0);
    device.runFor({ ms: 1 });
    expect(dl.AESIntStatusRaw()).toBe(flags);
  });

  test.each([dl.AES_ALGSEL_TAG, dl.AES_ALGSEL_TAG | dl.AES_ALGSEL_AES])(
    'with ALGSEL %i, channel 1 reads the tag and releases the context',
    (algorithm) => {
      setContext(CBC_MAC, 16);
      absorb(pattern(16));
      dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY);
      const tag = new Uint8Array(12);
      put(dl.CRYPTO_O_ALGSEL, algorithm);
      dl.AESStartDMAOperation(null, 0, tag, tag.length);
      dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY);
      expect(tag).toEqual(nodeEncrypt('cbc', KEY, IV, pattern(16)).subarray(0, 12));
      expect(isSet(SAVED)).toBe(false);
    },
  );

  test.each([ENCRYPT, 0])('CBC in place saves the last block of ciphertext (direction %i)', (direction) => {
    const text = pattern(48);
    const sealed = nodeEncrypt('cbc', KEY, IV, text);
    const buffer = (direction ? text : sealed).slice();
    setContext(CBC | SAVE | direction, 48);
    dl.AESStartDMAOperation(buffer, 48, buffer, 48);
    expect(readIv()).toEqual(sealed.subarray(32));
    expect(buffer).toEqual(direction ? sealed : text);
  });

  test.each([
    ['the fourth IV word is read', () => get(dl.CRYPTO_O_AESIV3)],
    ['the fourth tag word is read', () => get(dl.CRYPTO_O_AESTAGOUT3)],
    ['its flag is written with 1, which keeps the mode', () => dl.AESSetCtrl(SAVED)],
  ])('a saved context holds the next message until %s', (_, release) => {
    setContext(ENCRYPT | SAVE, 16);
    transfer(pattern(16));
    get(dl.CRYPTO_O_AESIV2);
    expect([isSet(SAVED), isSet(CONTEXT_READY)]).toEqual([true, false]);
    dl.AESSetDataLength(16);
    const output = start(IV);
    expect(stall()).toMatch(/saved context.*Read the tag or the IV/);
    release();
    dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY);
    expect(output).toEqual(nodeEncrypt('ecb', KEY, null, IV));
  });

  test('a mode written after the length uses that length, whatever the last mode was', () => {
    runGcm(true, pattern(12), pattern(1), pattern(1));
    dl.AESSetDataLength(16);
    dl.AESSetAuthLength(0);
    dl.AESSetCtrl(ENCRYPT);
    expect(transfer(IV)).toEqual(nodeEncrypt('ecb', KEY, null, IV));
  });

  test('once its length is used up, the engine takes nothing until it has a new one', () => {
    setContext(ENCRYPT, 16);
    transfer(IV);
    const output = start(IV);
    expect(stall()).toMatch(/expects no data. Call AESSetDataLength/);
    dl.AESSetDataLength(16);
    dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY);
    expect(output).toEqual(nodeEncrypt('ecb', KEY, null, IV));
  });

  test('CCM and GCM begin only with the write to AESAUTHLEN', () => {
    dl.AESSetCtrl(GCM);
    dl.AESSetDataLength(16);
    expect(isSet(INPUT_READY)).toBe(false);
    dl.AESSetAuthLength(0);
    expect(isSet(INPUT_READY)).toBe(true);
  });

  test('the context is not ready from the start of a message to its end', () => {
    setContext(ENCRYPT, 32);
    const seen = [isSet(CONTEXT_READY)];
    for (const piece of [IV, IV]) {
      start(piece);
      seen.push(isSet(CONTEXT_READY));
      dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY);
      seen.push(isSet(CONTEXT_READY));
    }
    expect(seen).toEqual([true, false, false, false, true]);
  });
});

describe('the data registers', () => {
  const control = () => HWREG(dl.CRYPTO_BASE + dl.CRYPTO_O_AESCTL);
  const until = (bit: number) => expect(device.runUntil(() => isSet(bit), { us: 100 })).toBe(true);

  function submit(block: Uint8Array) {
    until(INPUT_READY);
    dl.AESWriteDataIn(join([block, pattern(16)]));
    control().value &= ~INPUT_READY;
  }

  function collect() {
    const block = new Uint8Array(16);
    until(OUTPUT_READY);
    dl.AESReadDataOut(block);
    control().value &= ~OUTPUT_READY;
    return block;
  }

  test('a message goes through block by block, with no DMA and no interrupt flag', () => {
    const text = pattern(48);
    setContext(CBC | ENCRYPT, 48);
    const blocks = split(text, [1, 1]).map((block) => {
      submit(block);
      return collect();
    });
    expect(join(blocks)).toEqual(nodeEncrypt('cbc', KEY, IV, text));
    expect([dl.AESIntStatusRaw(), codesOf(device)]).toEqual([0, []]);
  });

  test('a second block waits until the output of the first has been taken', () => {
    const text = pattern(32);
    setContext(ENCRYPT, 32);
    split(text, [1]).forEach(submit);
    device.runFor({ us: 100 });
    expect(isSet(INPUT_READY)).toBe(false);
    expect(join([collect(), collect()])).toEqual(nodeEncrypt('ecb', KEY, null, text));
  });

  test('associated data by register and a payload by DMA make one message', () => {
    const [nonce, aad, text] = [pattern(12), pattern(20, 4), pattern(30, 5)];
    setContext(GCM | ENCRYPT, text.length, gcmIv(nonce), aad.length);
    split(aad, [1]).forEach(submit);
    expect({ text: transfer(text), tag: readTag() }).toEqual(nodeSeal('gcm', KEY, nonce, aad, text));
  });

  test('a block that is written but not submitted does nothing, and that is explained', () => {
    setContext(ENCRYPT, 16);
    dl.AESWriteDataIn(IV);
    // This byte holds neither ready bit.
    HWREGB(dl.CRYPTO_BASE + dl.CRYPTO_O_AESCTL + 1).value = 0;
    expect(stall()).toMatch(/not been submitted/);
    dl.AESReadDataOut(new Uint32Array(4));
    expect(codesOf(device)).toEqual(['HARDWARE_MISUSE']);
  });
});

describe('mistakes', () => {
  test.each([
    ['KEYREADAREA', dl.CRYPTO_O_KEYREADAREA, 0],
    ['AESIV1', dl.CRYPTO_O_AESIV1, 0],
    ['AESCTL', dl.CRYPTO_O_AESCTL, CTR],
    ['AESDATALEN0', dl.CRYPTO_O_AESDATALEN0, 16],
    ['AESAUTHLEN', dl.CRYPTO_O_AESAUTHLEN, 16],
    ['AESKEY20', dl.CRYPTO_O_AESKEY20, 0],
    ['AESDATAIN0', dl.CRYPTO_O_AESDATAIN0, 0],
  ])('a busy engine reports and ignores a write to %s', (name, offset, value) => {
    setContext(CBC | ENCRYPT, 64);
    const output = start(pattern(64));
    put(offset, value);
    dl.AESWaitForIRQFlags(dl.AES_RESULT_RDY);
    expect(device.diagnostics).toMatchObject([{ code: 'ENGINE_BUSY', message: expect.stringContaining(name) }]);
    expect(output).toEqual(nodeEncrypt('cbc', KEY, IV, pattern(64)));
  });

  test('reading the IV of a busy engine is reported', () => {
    setContext(CBC | ENCRYPT, 64);
    start(pattern(64));
    dl.AESReadAuthenticationModeIV(new Uint32Array(4));
    expect(codesOf(device)).toEqual(['ENGINE_BUSY']);
  });

  test('a new context in the middle of a message is reported, and then works', () => {
    setContext(CBC | ENCRYPT, 64);
    transfer(pattern(16));
    expect(stall()).toMatch(/waits for 48 more bytes/);
    setContext(CBC | ENCRYPT, 16);
    expect(transfer(IV)).toEqual(nodeEncrypt('cbc', KEY, IV, IV));
    expect(codesOf(device)).toEqual(['ENGINE_BUSY']);
  });

  test.each([
    ['two modes', CBC | CTR, 16, /no valid mode/],
    ['GCM mode 1', 0x10000 | CTR, 16, /both bits of GCM/],
    ['GCM mode 2', 0x20000 | CTR, 16, /both bits of GCM/],
    ['a GCM payload without CTR', dl.CRYPTO_AESCTL_GCM_M, 16, /Set AESCTL.CTR/],
    ['CBC-MAC without DIR', dl.CRYPTO_AESCTL_CBC_MAC, 16, /Set AESCTL.DIR/],
    ['an empty CBC-MAC', CBC_MAC, 0, /every length is 0/],
    ['an empty GCM message', GCM, 0, /every length is 0/],
  ])('the engine does not start on %s, and says why', (_, control, length, reason) => {
    setContext(control, length);
    const output = start(IV);
    expect(stall()).toMatch(reason);
    expect(device.diagnostics).toMatchObject([{ code: 'HARDWARE_MISUSE', message: expect.stringMatching(reason) }]);
    expect(output).toEqual(new Uint8Array(16));
  });

  test.each([
    [
      'a short ECB block',
      /whole blocks/,
      () => {
        setContext(ENCRYPT, 20);
        transfer(pattern(20));
      },
    ],
    [
      'a transfer that ends inside a block',
      /inside a block/,
      () => {
        setContext(CTR, 32);
        transfer(pattern(10));
      },
    ],
    [
      'more input than the length',
      /16 bytes left on DMA channel 0/,
      () => {
        setContext(CBC_MAC, 16);
        dl.AESStartDMAOperation(pattern(32), 32, null, 0);
        readTag();
      },
    ],
    ['a nonce too short for CCM', /does not match/, () => runCcm(true, pattern(6), IV, IV, 8)],
    ['a nonce too long for the payload', /overflows/, () => runCcm(true, pattern(14), IV, pattern(256), 8)],
    ['too much associated data for CCM', /at most 65280/, () => runCcm(true, pattern(13), pattern(0xff01), IV, 8)],
    ['a value for KEY2', /only clears KEY2/, () => dl.AESWriteKey2(Uint32Array.of(1, 0, 0, 0))],
  ])('%s is reported', (_, message, run) => {
    run();
    expect(device.diagnostics).toMatchObject([{ code: 'HARDWARE_MISUSE', message: expect.stringMatching(message) }]);
  });

  test.each([
    ['nothing', () => undefined, ['HARDWARE_MISUSE']],
    ['KEY2', dl.AESClearKey2, ['HARDWARE_MISUSE']],
    ['both keys', dl.AESCBCMACClearKeys, []],
  ])('CBC-MAC after GCM, with %s cleared, gives the diagnostics of that', (_, clear, codes) => {
    runGcm(true, pattern(12), IV, IV);
    clear();
    setContext(CBC_MAC, 16);
    absorb(IV);
    expect(codesOf(device)).toEqual(codes);
  });

  test('an engine whose key went with the power does not run, and says so', () => {
    cyclePower();
    dl.AESSelectAlgorithm(dl.AES_ALGSEL_AES);
    setContext(ENCRYPT, 16);
    start(IV);
    expect(stall()).toMatch(/lost its key.*standby/);
    expect(codesOf(device)).toEqual(['KEY_STORE_ERROR', 'STATE_ERASED']);
  });
});
