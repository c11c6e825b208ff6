import * as sdk from 'simplelink-ts';
import { aeadDevice, macOperation } from '../../../support/aead';
import { errorOf } from '../../../support/fixture';
import { keyOf, pattern } from '../../../support/crypto';

test('callbacks that nest without end give a named error, and leave the handle usable', () => {
  aeadDevice();
  let again = true;
  let depth = 0;
  const sign = (): number => sdk.AESCMAC_oneStepSign(handle, macOperation(pattern(16)), keyOf(pattern(16)));
  const params = sdk.AESCMAC_Params({
    returnBehavior: sdk.AESCMAC_RETURN_BEHAVIOR_CALLBACK,
    callbackFxn: () => again && ++depth && sign(),
  });
  const handle = sdk.AESCMAC_open(0, params)!;
  expect(errorOf(sign).message).toMatch(/100 callbacks .* overflows a board's stack/);
  expect(depth).toBe(100);
  again = false;
  expect(sign()).toBe(sdk.AESCMAC_STATUS_SUCCESS);
});
