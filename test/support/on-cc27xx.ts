// Makes the CC2745R10 the default chip of a test file.
import type * as sdk from 'simplelink-ts';

process.env['TEST_CHIP'] = 'CC2745R10';

jest.doMock('simplelink-ts', () => {
  const real = jest.requireActual<typeof sdk>('simplelink-ts');
  const createDevice = (options: sdk.DeviceOptions) => real.createDevice({ chip: 'CC2745R10', ...options });
  return { ...real, __esModule: true, createDevice };
});
