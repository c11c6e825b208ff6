// Apart from the API, which uses the key store, as the key store in turn draws random bytes.
import { critical } from '../common/context';
import { CryptoDriver } from '../common/crypto-driver';
import { TrngClient } from './client';
import { service } from './service';
import type { TRNG_Handle, TRNG_Params } from './types';

export const driver = new CryptoDriver<TRNG_Handle, TRNG_Params, TrngClient>('TRNG', 'TRNG_config', {
  create: (fn, handle, params) => TrngClient.create(fn, handle, params),
  destroy: (client) => client.close(),
});

export function initDriver(): void {
  critical(() => {
    if (driver.init()) service().start();
  });
}
