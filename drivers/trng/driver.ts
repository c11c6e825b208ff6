// Separate from the API, which uses the key store, because the key store itself draws random bytes.
import { critical, Driver, forChip, openFailed } from '../framework';
import { service } from './cc26x2/service';
import { generatorFault, TrngClient } from './client';
import type { TRNG_Handle, TRNG_Params } from './types';

export const driver = new Driver<TRNG_Handle, TRNG_Params | null, TrngClient>({
  name: 'TRNG',
  open(fn, handle, params) {
    const client = TrngClient.create(fn, handle, params);
    const fault = client && generatorFault();
    return fault === null ? client : openFailed(fn, fault);
  },
  close: (client) => client.close(),
  behaviorOf: (client) => client.behavior,
});

export function initDriver(): void {
  critical(() => {
    // The HSM needs no pool.
    if (driver.init() && forChip({ CC2652R: true, CC2745R10: false })) service().start();
  });
}
