// Each workload through a public driver, beside the same work done by its peer. `check` proves that both do it.
// It is CommonJS, so that Jest can load it too.
const assert = require('node:assert/strict');
const { createCipheriv, createHash, randomBytes } = require('node:crypto');
const sdk = require('simplelink-ts');
const driverlib = require('simplelink-ts/driverlib');
const { p256 } = require('@noble/curves/nist');
const { sha256 } = require('@noble/hashes/sha2');
const { RP2040 } = require('rp2040js');

const random = (length) => new Uint8Array(randomBytes(length));
const succeeds = (status) => {
  if (status !== 0) throw new Error(`The driver returned ${status}.`);
};

function keyOf(material) {
  const key = sdk.CryptoKey();
  sdk.CryptoKeyPlaintext_initKey(key, material, material.length);
  return key;
}

function open(driver, behavior) {
  sdk[`${driver}_init`]();
  const returnBehavior = sdk[`${driver}_RETURN_BEHAVIOR_${behavior}`];
  return sdk[`${driver}_open`](0, sdk[`${driver}_Params`]({ returnBehavior }));
}

/** 1,000 callbacks at 10 kHz. */
function timer() {
  const CALLBACKS = 1000;
  const counts = { ours: 0, peer: 0, runs: 0 };
  const device = sdk.createDevice();
  sdk.Timer_init();
  const params = { timerMode: sdk.Timer_CONTINUOUS_CALLBACK, periodUnits: sdk.Timer_PERIOD_HZ, period: 10_000 };
  sdk.Timer_start(sdk.Timer_open(0, sdk.Timer_Params({ ...params, timerCallback: () => counts.ours++ })));

  // The peer runs no handler: the loop stands in for one, and skips to each alarm as its sleeping CPU would.
  const [ALARM0, INTR, INTE] = [0x40054010, 0x40054034, 0x40054038];
  const rp2040 = new RP2040();
  const { clock } = rp2040;
  let due = 100;
  rp2040.writeUint32(INTE, 1);
  rp2040.writeUint32(ALARM0, due);
  return {
    device,
    per: CALLBACKS,
    ours: () => device.runFor({ ms: 100 }),
    peer() {
      for (let n = 0; n < CALLBACKS; n++) {
        clock.tick(clock.nanosToNextAlarm);
        counts.peer += rp2040.core.pendingInterrupts & 1;
        rp2040.writeUint32(INTR, 1);
        rp2040.writeUint32(ALARM0, (due = (due + 100) >>> 0));
      }
    },
    check: () => assert.deepEqual([counts.ours, counts.peer], [CALLBACKS, CALLBACKS]),
  };
}

function aes(mode, length, behavior = 'BLOCKING') {
  const device = sdk.createDevice();
  const [material, input, iv] = [random(16), random(length), random(mode === 'GCM' ? 12 : 16)];
  const [output, mac, expected, tag] = [length, 16, length, 16].map((size) => new Uint8Array(size));
  const driver = `AES${mode}`;
  const handle = open(driver, behavior);
  const own = { CTR: { initialCounter: iv }, CBC: { iv }, GCM: { iv, ivLength: 12, mac, macLength: 16 } }[mode];
  const operation = sdk[`${driver}_OneStepOperation`]({
    key: keyOf(material),
    input,
    output,
    inputLength: length,
    ...own,
  });
  const encrypt = sdk[`${driver}_oneStepEncrypt`];
  const name = `aes-128-${mode.toLowerCase()}`;
  return {
    device,
    ours: () => succeeds(encrypt(handle, operation)),
    peer() {
      const cipher = createCipheriv(name, material, iv);
      expected.set(cipher.update(input));
      if (mode !== 'GCM') return;
      cipher.final();
      tag.set(cipher.getAuthTag());
    },
    check: () => assert.deepEqual([output, mac], [expected, tag]),
  };
}

function hashData(length, behavior = 'BLOCKING') {
  const device = sdk.createDevice();
  const [data, digest, expected] = [random(length), new Uint8Array(32), new Uint8Array(32)];
  const handle = open('SHA2', behavior);
  const { SHA2_hashData } = sdk;
  return {
    device,
    ours: () => succeeds(SHA2_hashData(handle, data, length, digest)),
    peer: () => expected.set(createHash('sha256').update(data).digest()),
    check: () => assert.deepEqual(digest, expected),
  };
}

/** 32 KiB in eight pieces. */
function addData(behavior = 'BLOCKING') {
  const device = sdk.createDevice();
  const pieces = Array.from({ length: 8 }, () => random(4096));
  const [digest, expected] = [new Uint8Array(32), new Uint8Array(32)];
  const handle = open('SHA2', behavior);
  const { SHA2_addData, SHA2_finalize } = sdk;
  return {
    device,
    ours() {
      for (const piece of pieces) succeeds(SHA2_addData(handle, piece, piece.length));
      succeeds(SHA2_finalize(handle, digest));
    },
    peer() {
      const hash = sha256.create();
      for (const piece of pieces) hash.update(piece);
      expected.set(hash.digest());
    },
    check: () => assert.deepEqual(digest, expected),
  };
}

function ecdh(behavior = 'BLOCKING') {
  const device = sdk.createDevice();
  const mine = p256.utils.randomSecretKey();
  const theirs = p256.getPublicKey(p256.utils.randomSecretKey(), false);
  const [secret, expected] = [new Uint8Array(65), new Uint8Array(65)];
  const handle = open('ECDH', behavior);
  const sharedSecret = sdk.CryptoKey();
  const operation = sdk.ECDH_OperationComputeSharedSecret({
    curve: sdk.ECCParams_NISTP256,
    myPrivateKey: keyOf(mine),
    theirPublicKey: keyOf(theirs),
    sharedSecret,
  });
  return {
    device,
    ours() {
      sdk.CryptoKeyPlaintext_initBlankKey(sharedSecret, secret, secret.length);
      succeeds(sdk.ECDH_computeSharedSecret(handle, operation));
    },
    peer: () => expected.set(p256.getSharedSecret(mine, theirs, false)),
    check: () => assert.deepEqual(secret, expected),
  };
}

function creation() {
  let device;
  let rp2040;
  return {
    ours: () => (device = sdk.createDevice()),
    peer: () => (rp2040 = new RP2040()),
    check: () => assert.deepEqual([device.cycles, rp2040.clock.nanos], [0, 0]),
  };
}

/** 1,000 reads of a running timer's count. */
function polling() {
  timer();
  const { HWREG } = sdk;
  const address = driverlib.GPT0_BASE + driverlib.GPT_O_TAR;
  return {
    per: 1000,
    ours() {
      let sum = 0;
      for (let n = 0; n < 1000; n++) sum += HWREG(address).value;
      assert(sum > 0);
    },
  };
}

const KIB_32 = 32 * 1024;

/** Name, peer, the least ratio that is wanted, and the workload for a return behaviour. */
const RATIOS = [
  ['Timer callbacks at 10 kHz', 'rp2040js', 1, timer],
  ['AESCTR, 32 KiB', 'node:crypto', 0.8, (behavior) => aes('CTR', KIB_32, behavior)],
  ['AESCBC, 32 KiB', 'node:crypto', 0.8, (behavior) => aes('CBC', KIB_32, behavior)],
  ['AESGCM, 32 KiB', 'node:crypto', 0.8, (behavior) => aes('GCM', KIB_32, behavior)],
  ['AESCTR, 16 bytes', 'node:crypto', 0.33, (behavior) => aes('CTR', 16, behavior)],
  ['SHA2_hashData, 32 KiB', 'node:crypto', 0.7, (behavior) => hashData(KIB_32, behavior)],
  ['SHA2_addData, 8 x 4 KiB', '@noble/hashes', 0.8, (behavior) => addData(behavior)],
  ['ECDH P-256 shared secret', '@noble/curves', 0.8, (behavior) => ecdh(behavior)],
  ['createDevice()', 'rp2040js', 10, creation],
];

/** What is timed both in Jest and in plain Node. */
const HOT_PATHS = [
  ['Timer callbacks at 10 kHz', timer],
  ['AESCTR, 16 bytes', () => aes('CTR', 16)],
  ['Register polling', polling],
  ['SHA2_hashData, 64 bytes', () => hashData(64)],
  ['SHA2_addData, 8 x 4 KiB', addData],
  ['ECDH P-256 shared secret', ecdh],
  ['createDevice()', creation],
];

module.exports = { aes, HOT_PATHS, RATIOS, timer };
