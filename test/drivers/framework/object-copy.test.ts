import * as sdk from 'simplelink-ts';
import { codesOf, errorOf } from '../../support/fixture';
import { call } from '../monitors/calls';

describe.each([
  ['SHA2', 'SHA2CC26X2'],
  ['AESCMAC', 'AESCMACCC26XX'],
  ['AESCCM', 'AESCCMCC26XX'],
  ['ECDSA', 'ECDSACC26X2'],
  ['TRNG', 'TRNGCC26XX'],
])('%s', (driver, type) => {
  let device: sdk.Device;
  const fresh = () => call<object>(`${type}_Object`);
  const construct = (object: object) =>
    call<object>(`${driver}_construct`, { object, hwAttrs: call(`${type}_HWAttrs`) }, null);
  beforeEach(() => {
    device = sdk.createDevice();
    call(`${driver}_init`);
  });

  test("copying an open handle's object over another is reported", () => {
    const [first, second] = [fresh(), fresh()];
    [first, second].forEach(construct);
    Object.assign(second, first);
    expect(device.diagnostics).toMatchObject([
      { code: 'SDK_DIFFERENCE', message: expect.stringContaining(`${driver}_construct`) },
    ]);
  });

  test('a construct on a copy of an open object works, though on a board it gives NULL', () => {
    const object = fresh();
    construct(object);
    expect(construct({ ...object })).not.toBeNull();
    expect(codesOf(device)).toEqual(['SDK_DIFFERENCE']);
  });

  test('an object may be copied once it is closed, and used again on another device', () => {
    const object = fresh();
    call(`${driver}_close`, construct(object));
    [{ ...object }, object].forEach(construct);
    expect(codesOf(device)).toEqual([]);
    device = sdk.createDevice();
    call(`${driver}_init`);
    construct(object);
    expect(codesOf(device)).toEqual([]);
  });

  test('a copy of a handle is called one', () => {
    for (const handle of [construct(fresh()), call<object>(`${driver}_open`, 0, null)]) {
      expect(errorOf(() => call(`${driver}_close`, { ...handle })).message).toMatch(/do not copy it/);
    }
  });
});
