// EDDSA's life cycle, and its use of an accelerator that other drivers use too.
import * as sdk from 'simplelink-ts';
import { INT_SWEV0 } from 'simplelink-ts/driverlib';
import { codesOf, errorOf } from '../../support/fixture';
import { BEHAVIORS, BLOCKING, CALLBACK, pattern, POLLING } from '../../support/crypto';
import { bytesOf, generation, signatureOf, Signer, signing, verification } from './fixture';
import { after, expectNothingHeld, expectToSign, job, MESSAGE, PUBLIC, SEED, SIGNATURE, UNWRITTEN } from './sharing';
import { ON_CC27XX } from '../../support/chip';

describe('life cycle', () => {
  test('open needs init, and an instance that is closed', () => {
    sdk.createDevice();
    expect(sdk.EDDSA_open(0, null)).toBeNull();
    sdk.EDDSA_init();
    const handle = sdk.EDDSA_open(0, null)!;
    expect(sdk.EDDSA_open(0, null)).toBeNull();
    sdk.EDDSA_close(handle);
    expect(errorOf(() => sdk.EDDSA_sign(handle, job())).message).toContain('EDDSA_sign');
    if (!ON_CC27XX) expect(sdk.Power_getDependencyCount(sdk.PowerCC26XX_PERIPH_PKA)).toBe(0);
  });

  test("a constructed instance's callback gets its handle, the caller's struct and the type", () => {
    const { device } = new Signer();
    const config = sdk.EDDSA_Config({ object: sdk.EDDSACC26X2_Object(), hwAttrs: sdk.EDDSACC26X2_HWAttrs() });
    const callbackFxn = jest.fn();
    const handle = sdk.EDDSA_construct(config, sdk.EDDSA_Params({ returnBehavior: CALLBACK, callbackFxn }))!;
    const operation = verification(PUBLIC, MESSAGE, SIGNATURE);
    expect(sdk.EDDSA_verify(handle, operation)).toBe(0);
    expect(callbackFxn).not.toHaveBeenCalled();
    device.runFor({ seconds: 1 });
    expect(callbackFxn.mock.calls).toEqual([[config, 0, expect.anything(), sdk.EDDSA_OPERATION_TYPE_VERIFY]]);
    expect(callbackFxn.mock.calls[0][2].verify).toBe(operation);
  });

  test.each(BEHAVIORS)('nothing is left behind by a $style success or rejection', ({ returnBehavior }) => {
    const signer = new Signer(returnBehavior);
    for (const call of [
      () => signer.generate(generation(SEED)),
      () => signer.sign(job()),
      () => signer.verify(SEED, MESSAGE, UNWRITTEN),
    ]) {
      call();
      expectNothingHeld();
    }
  });

  test('buffers that change during an operation do not change its result', () => {
    const [signer, message] = [new Signer(CALLBACK), Buffer.from(MESSAGE)];
    const operation = signing(SEED, PUBLIC, message);
    after(1000, () => message.fill(0));
    expect(signer.sign(operation)).toBe(0);
    expect([message[1], signatureOf(operation)]).toEqual([0, SIGNATURE]);
  });

  test('polling works in a Hwi with interrupts disabled, where blocking throws', () => {
    const signer = new Signer(POLLING);
    const blocking = sdk.EDDSA_open(1, null)!;
    const handler = () => {
      const key = sdk.HwiP_disable();
      expectToSign(signer);
      sdk.HwiP_restore(key);
      sdk.EDDSA_sign(blocking, job());
    };
    sdk.HwiP_create(INT_SWEV0, handler, null);
    expect(errorOf(() => sdk.HwiP_post(INT_SWEV0)).code).toBe('BLOCKING_IN_INTERRUPT');
  });
});

describe('cancelling', () => {
  test('with no operation is an error', () => {
    expect(sdk.EDDSA_cancelOperation(new Signer().handle)).toBe(sdk.EDDSA_STATUS_ERROR);
  });

  const moments = BEHAVIORS.flatMap((behavior) =>
    [
      ['hashes', 20],
      ['multiplies', 5000],
    ].map(([phase, ticks]) => ({ ...behavior, phase, ticks: Number(ticks) })),
  );

  test.each(moments)(
    'a $style call while it $phase writes nothing, and frees both locks',
    ({ returnBehavior, phase, ticks }) => {
      const signer = new Signer(returnBehavior);
      const operation = signing(SEED, PUBLIC, pattern(100_000));
      const seen: number[] = [];
      after(ticks, () =>
        seen.push(
          sdk.Power_getDependencyCount(sdk.PowerCC26XX_PERIPH_CRYPTO),
          sdk.EDDSA_cancelOperation(signer.handle),
        ),
      );
      expect(signer.sign(operation)).toBe(sdk.EDDSA_STATUS_CANCELED);
      expect([seen, signatureOf(operation)]).toEqual([[phase === 'hashes' && !ON_CC27XX ? 1 : 0, 0], UNWRITTEN]);
      expectNothingHeld();
      expectToSign(signer);
      expect(signer.messages).toEqual(ON_CC27XX ? [expect.stringContaining('cannot cancel')] : []);
    },
  );

  test('close cancels, says so, and leaves the public key blank', () => {
    const [signer, operation] = [new Signer(CALLBACK), generation(SEED)];
    sdk.EDDSA_generatePublicKey(signer.handle, operation);
    sdk.EDDSA_close(signer.handle);
    expect([signer.statuses, codesOf(signer.device)]).toEqual([[sdk.EDDSA_STATUS_CANCELED], ['CLOSED_WHILE_BUSY']]);
    expect(bytesOf(operation.myPublicKey)).toEqual(new Uint8Array(32));
    expect(operation.myPublicKey!.encoding).toBe(sdk.CryptoKey_BLANK_PLAINTEXT);
  });

  test.each([BLOCKING, POLLING] as const)(
    "another handler's exception during a hash leaves the device usable (%i)",
    (behavior) => {
      const signer = new Signer(behavior);
      after(20, () => {
        throw new Error('unrelated');
      });
      expect(() => signer.sign(signing(SEED, PUBLIC, pattern(100_000)))).toThrow('unrelated');
      expectNothingHeld();
      expectToSign(signer);
    },
  );
});

describe('the public-key accelerator', () => {
  function occupy() {
    const other = sdk.EDDSA_open(1, sdk.EDDSA_Params({ returnBehavior: CALLBACK, callbackFxn: () => undefined }))!;
    expect(sdk.EDDSA_sign(other, job())).toBe(0);
  }

  test.each(BEHAVIORS)('is unavailable to a $style call that may not wait so long', ({ returnBehavior }) => {
    const signer = new Signer(returnBehavior, 100);
    occupy();
    expect(signer.sign(job())).toBe(sdk.EDDSA_STATUS_PKA_UNAVAILABLE);
  });

  test('is waited for by a blocking call, which can be cancelled meanwhile', () => {
    const signer = new Signer();
    occupy();
    after(100, () => sdk.EDDSA_cancelOperation(signer.handle));
    expect(signer.sign(job())).toBe(sdk.EDDSA_STATUS_CANCELED);
    expectToSign(signer);
  });
});
