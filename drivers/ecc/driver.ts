import { forChip } from '../framework/chip';
import { chargePoll } from '../framework/call';
import type { Client } from '../framework/client';
import { ERROR, SUCCESS, type Engine } from '../framework/job';
import { EngineDriver, type EngineDriverSpec, type EngineParams } from '../framework/accelerated';
import { hsmEngine } from '../accelerators/cc27xx/HSMResource';
import { pkaEngine } from '../accelerators/cc26x2/PKAResourceCC26XX';

/** Where the current chip does its public-key work. */
export const publicKeyEngine = (): Engine => forChip({ CC2652R: pkaEngine, CC2745R10: hsmEngine })();

/** The life cycle of a driver on the public-key accelerator. `S` is an open instance's state. */
export class PkaDriver<
  H extends { readonly hwAttrs: unknown },
  P extends EngineParams,
  S extends { readonly client: Client },
> extends EngineDriver<H, P, S> {
  constructor(
    private readonly name: 'ECDH' | 'ECDSA' | 'EDDSA' | 'ECJPAKE',
    defaults: Readonly<P>,
    canceledStatus: number,
    create: EngineDriverSpec<H, P, S>['create'],
  ) {
    const cancelRules = { status: canceledStatus, callsBackLocked: false };
    super({ name, table: `${name}_config`, defaults, engine: publicKeyEngine, cancelRules, create });
  }

  /** Unlike the AES drivers, these fail if there is nothing to cancel. */
  cancel(handle: H): number {
    const fn = `${this.name}_cancelOperation`;
    const { client } = this.get(fn, handle);
    if (!client.busy) {
      chargePoll(fn);
      return ERROR;
    }
    client.cancel();
    return SUCCESS;
  }
}
