// Apart from the API, which uses the key store, as the key store in turn draws random bytes.
import { forChip } from '../framework/chip';
import { critical } from '../framework/call';
import { CryptoDriver } from '../framework/driver';
import { openFailed } from '../framework/report';
import { generatorFault, TrngClient } from './client';
import { service } from './cc26x2/service';
import type { TRNG_Handle, TRNG_Params } from './types';

export const driver = new CryptoDriver<TRNG_Handle, TRNG_Params, TrngClient>('TRNG', 'TRNG_config', {
  create(fn, handle, params) {
    const client = TrngClient.create(fn, handle, params);
    const fault = client && generatorFault();
    return fault === null ? client : openFailed(fn, fault);
  },
  destroy: (client) => client.close(),
});

export function initDriver(): void {
  critical(() => {
    // The HSM needs no pool.
    if (driver.init() && forChip({ CC2652R: true, CC2745R10: false })) service().start();
  });
}
