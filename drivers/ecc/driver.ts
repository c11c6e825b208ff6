import { pkaAccelerator } from '../accelerators/cc26x2/PKAResourceCC26XX';
import { hsmAccelerator } from '../accelerators/cc27xx/HSMResource';
import {
  ERROR,
  forChip,
  spendCycle,
  SUCCESS,
  withAccelerator,
  type AcceleratedSpec,
  type Accelerator,
  type Client,
  type Driver,
  type JobParams,
} from '../framework';

/** Where the current chip does its public-key work. */
export const publicKeyAccelerator = (): Accelerator =>
  forChip({ CC2652R: pkaAccelerator, CC2745R10: hsmAccelerator })();

/** A driver on the public-key accelerator. `S` is an open instance's state. */
export function publicKeyDriver<
  H extends { readonly hwAttrs: unknown },
  P extends JobParams,
  S extends { readonly client: Client },
>(
  name: string,
  defaults: Readonly<P>,
  canceledStatus: number,
  create: AcceleratedSpec<H, P, S>['create'],
): Driver<H, P | null, S> {
  const accelerators = (): [Accelerator] => [publicKeyAccelerator()];
  return withAccelerator({ name, defaults, accelerators, cancelRules: { status: canceledStatus }, create });
}

/** Unlike the AES drivers, these fail if there is nothing to cancel. */
export function cancelJob(fn: string, client: Client): number {
  if (!client.busy) {
    spendCycle(fn);
    return ERROR;
  }
  client.cancel();
  return SUCCESS;
}
