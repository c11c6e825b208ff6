// On this chip EDDSA hashes on the CRYPTO block, which AES uses too.
import { ed25519 } from '@noble/curves/ed25519';
import * as sdk from 'simplelink-ts';
import { INT_PRI_LEVEL1 } from 'simplelink-ts/driverlib';
import { errorOf } from '../../../support/fixture';
import { BEHAVIORS, BLOCKING, CALLBACK, CTR, operationOn, pattern, POLLING, reference } from '../../../support/crypto';
import { signatureOf, Signer, signing } from '../fixture';
import {
  aesJob,
  after,
  expectNothingHeld,
  expectToSign,
  job,
  MESSAGE,
  PLAIN,
  PUBLIC,
  SEED,
  SIGNATURE,
  UNWRITTEN,
} from '../sharing';

describe('the CRYPTO block', () => {
  test.each([POLLING, CALLBACK] as const)('is unavailable at once to behaviour %i while AES has it', (behavior) => {
    const [signer, aes] = [new Signer(behavior), aesJob()];
    aes.start();
    expect(sdk.EDDSA_sign(signer.handle, job())).toBe(sdk.EDDSA_STATUS_HASH_UNAVAILABLE);
    signer.device.runFor({ seconds: 1 });
    expect([signer.statuses, aes.statuses]).toEqual([[], [0]]);
    expect(Buffer.compare(aes.operation.output, reference(CTR, PLAIN))).toBe(0);
    expectToSign(signer);
  });

  test('is waited for by a blocking call, even if its own interrupt is the more urgent', () => {
    const [signer, aes, operation] = [new Signer(), aesJob(), job()];
    const hwAttrs = sdk.EDDSACC26X2_HWAttrs({ intPriority: INT_PRI_LEVEL1 });
    const urgent = sdk.EDDSA_construct(sdk.EDDSA_Config({ hwAttrs }), null)!;
    aes.start();
    expect(sdk.EDDSA_sign(urgent, operation)).toBe(0);
    expect([aes.statuses, signatureOf(operation), signer.messages]).toEqual([[0], SIGNATURE, []]);
  });

  test('is waited for no longer than the timeout', () => {
    const [signer, aes] = [new Signer(BLOCKING, 500), aesJob(() => true)];
    aes.start();
    const start = signer.device.micros;
    expect(signer.sign(job())).toBe(sdk.EDDSA_STATUS_HASH_UNAVAILABLE);
    expect(signer.device.micros - start).toBeGreaterThan(4990);
    expect(signer.device.micros - start).toBeLessThan(5300);
  });

  test.each(BEHAVIORS)(
    "taken by AES before a $style signature's last hash, ends it unless it can wait",
    ({ returnBehavior }) => {
      const [signer, operation] = [new Signer(returnBehavior), job()];
      const aes = aesJob(() => signer.device.micros < 140_000);
      const started: number[] = [];
      after(9000, () => started.push(aes.start()));
      const expected = returnBehavior === BLOCKING ? [0, SIGNATURE] : [sdk.EDDSA_STATUS_HASH_UNAVAILABLE, UNWRITTEN];
      expect([signer.sign(operation), signatureOf(operation)]).toEqual(expected);
      signer.device.runFor({ ms: 100 });
      expect(new Set([...started, ...aes.statuses])).toEqual(new Set([0]));
      expectNothingHeld(1);
    },
  );

  test('is waited for by blocking AES during a long hash, which the firmware does not sit through', () => {
    const [signer, message] = [new Signer(CALLBACK), pattern(200_000)];
    const [operation, aes] = [signing(SEED, PUBLIC, message), operationOn(MESSAGE)];
    const [polling, blocking] = [CTR.open({ returnBehavior: POLLING }), CTR.open({}, 1)];
    sdk.EDDSA_sign(signer.handle, operation);
    sdk.usleep(500);
    expect(CTR.encrypt(polling, aes)).toBe(sdk.AESCTR_STATUS_RESOURCE_UNAVAILABLE);
    expect(CTR.encrypt(blocking, aes)).toBe(0);
    signer.device.runFor({ seconds: 1 });
    expect([signer.statuses, aes.output]).toEqual([[0], reference(CTR, MESSAGE)]);
    expect(signatureOf(operation)).toEqual(ed25519.sign(message, SEED));
  });
});

describe('a hash that does not end', () => {
  const stick = ({ device }: Signer) => device.inject({ kind: 'stuckEngine', engine: 'CRYPTO' });
  const DEADLOCK = { code: 'DEADLOCK', message: expect.stringMatching(/EDDSA_sign waits for the hash .* stuckEngine/) };

  test.each(BEHAVIORS)('is a deadlock within 25 ms for a $style call', ({ returnBehavior }) => {
    const signer = new Signer(returnBehavior);
    stick(signer);
    const start = signer.device.micros;
    expect(errorOf(() => signer.sign(job()))).toMatchObject(DEADLOCK);
    expect(signer.device.micros - start).toBeLessThan(25_000);
  });

  test('is a deadlock too if AES holds the stuck block', () => {
    const [signer, aes] = [new Signer(), aesJob()];
    stick(signer);
    aes.start();
    expect(errorOf(() => signer.sign(job()))).toMatchObject(DEADLOCK);
  });

  test('is only a timeout if the wait for the lock has one', () => {
    const [signer, aes] = [new Signer(BLOCKING, 5000), aesJob()];
    stick(signer);
    aes.start();
    expect(signer.sign(job())).toBe(sdk.EDDSA_STATUS_HASH_UNAVAILABLE);
  });
});
