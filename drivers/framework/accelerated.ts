// The open and close of a driver whose handles share an accelerator.
import { checkCallback, checkFunction, checkStruct } from '../../hal/core/arguments';
import { deviceLocal, machine } from '../../hal/core/current';
import { BLOCKING, CALLBACK, checkReturnBehavior } from './return-behavior';
import { describeHandle } from './contention';
import { Driver } from './driver';
import { Client, faultOf, type Accelerator, type CancelRules } from './job';
import { port } from './port';
import { checkDirectPriority } from './priority';
import { checkTimeout, openFailed } from './report';
import { isReserved, readParams } from './struct';

interface Config {
  readonly object?: unknown;
  readonly hwAttrs: unknown;
}

/** The params that every such driver has. */
export interface JobParams {
  readonly returnBehavior: number;
  readonly callbackFxn: unknown;
  readonly timeout: number;
}

/** `S` is an open instance's state. */
export interface AcceleratedSpec<H, P, S> {
  readonly name: string;
  readonly defaults: Readonly<P>;
  /** The current device's accelerators that a handle keeps on. A job runs on the first, unless it names another. */
  readonly accelerators: () => readonly [Accelerator, ...Accelerator[]];
  readonly cancelRules: CancelRules;
  /** Whether TI's close is meant to cancel what is under way. */
  readonly closeCancels?: boolean;
  /** Checks the driver's own params, and makes the state. */
  create(fn: string, handle: H, params: P, client: Client): S;
}

/** The `object` structs that open handles have claimed, each with its handle's client. */
const objectsInUse = deviceLocal(() => new Map<Client, object>());

export function withAccelerator<H extends Config, P extends JobParams, S extends { readonly client: Client }>(
  spec: AcceleratedSpec<H, P, S>,
): Driver<H, P | null, S> {
  return new Driver<H, P | null, S>({
    name: spec.name,
    open(fn, config, given) {
      const params = readParams(fn, given, spec.defaults);
      const { object: storage = null } = config;
      const object = storage === null ? null : checkStruct(fn, 'config.object', storage);
      const accelerators = spec.accelerators();
      const behavior = checkReturnBehavior(fn, params.returnBehavior);
      (behavior === CALLBACK ? checkFunction : checkCallback)(fn, 'params.callbackFxn', params.callbackFxn);
      const timeout = checkTimeout(fn, 'params.timeout', params.timeout);
      const hwAttrs: { intPriority?: unknown } = checkStruct(fn, 'config.hwAttrs', config.hwAttrs);
      const priority = checkDirectPriority(fn, isReserved(hwAttrs) ? 0xffffffff : hwAttrs.intPriority);
      const settings = {
        behavior,
        timeout: behavior === BLOCKING ? timeout : 0,
        priority,
        handle: describeHandle(fn, config),
      };
      const state = spec.create(fn, config, params, new Client(accelerators[0], settings, spec.cancelRules));
      const fault = faultOf(accelerators);
      if (fault !== null) return openFailed(fn, fault);
      if (object !== null) {
        if ([...objectsInUse().values()].includes(object)) {
          return openFailed(fn, 'config.object belongs to another open handle');
        }
        objectsInUse().set(state.client, object);
      }
      for (const { hardware } of accelerators) port.holdResource(hardware.resource);
      return state;
    },
    cancel(fn, { client }) {
      client.closing = true;
      if (client.busy && !spec.closeCancels) {
        machine().diagnose(
          'CLOSED_WHILE_BUSY',
          `${fn}: the operation had not finished, and is cancelled. TI's driver would stop the clock under it. Wait for its result first.`,
        );
      }
      client.cancel();
    },
    close({ client }) {
      objectsInUse().delete(client);
      for (const { hardware } of spec.accelerators()) port.releaseResource(hardware.resource);
    },
    behaviorOf: ({ client }) => client.settings.behavior,
    spendsCycle: true,
  });
}
