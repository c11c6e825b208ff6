// Makes the CC2745R10 the default chip of a test file.
import type * as real from '../../hal/create-device';

process.env['TEST_CHIP'] = 'CC2745R10';

jest.mock('../../hal/create-device', () => {
  const { createDevice } = jest.requireActual<typeof real>('../../hal/create-device');
  return { createDevice: (options: real.DeviceOptions) => createDevice({ chip: 'CC2745R10', ...options }) };
});
