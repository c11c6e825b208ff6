// Apart from the API, which uses the key store, as the key store in turn draws random bytes.
import { forChip } from '../common/chip';
import { critical } from '../common/context';
import { CryptoDriver } from '../common/crypto-driver';
import { openFailed } from '../common/report';
import { generatorFault, TrngClient } from './client';
import { service } from './service';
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
