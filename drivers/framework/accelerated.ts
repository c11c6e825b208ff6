import { checkCallback, checkFunction, checkStruct } from '../../hal/core/arguments';
import { completing, deviceLocal, machine } from '../../hal/core/current';
import type { ListName } from '../boards/current';
import { chargePoll } from './call';
import { CryptoDriver } from './driver';
import { checkDirectPriority, SWI_PRIORITY } from './priority';
import { checkTimeout, openFailed } from './report';
import { BLOCKING, CALLBACK, checkContext, checkReturnBehavior } from './return-behavior';
import { readParams } from './struct';
import { holdResource, releaseResource } from '../power/dependencies';
import { Client, type CancelRules, type ClientSettings } from './client';
import { faultOf, type Engine } from './job';

interface Config {
  readonly object?: unknown;
  readonly hwAttrs: unknown;
}

/** The params that every driver on an engine has. */
export interface EngineParams {
  readonly returnBehavior: number;
  readonly callbackFxn: unknown;
  readonly timeout: number;
}

/** What sets one driver on an engine apart from the others. `S` is an open instance's state. */
export interface EngineDriverSpec<H, P, S> {
  readonly name: string;
  readonly table: ListName;
  readonly defaults: Readonly<P>;
  /** The current device's engine. */
  readonly engine: () => Engine;
  /** Every engine that a handle may use, if there are more. */
  readonly engines?: () => readonly Engine[];
  readonly cancelRules: CancelRules;
  /** Whether TI's close is meant to cancel what is under way. */
  readonly closeCancels?: boolean;
  /** Checks the driver's own params, and makes the state. */
  create(fn: string, handle: H, params: P, client: Client): S;
}

interface Opened<S> {
  readonly instance: S;
  readonly client: Client;
  readonly engines: readonly Engine[];
  /** The config's `object`, if it names one. */
  readonly storage: object | null;
  closed: boolean;
}

/** The `object` structs that open handles have claimed. */
const storageInUse = deviceLocal(() => new WeakSet<object>());

function readSettings(fn: string, config: Config, params: EngineParams): ClientSettings {
  const behavior = checkReturnBehavior(fn, params.returnBehavior);
  (behavior === CALLBACK ? checkFunction : checkCallback)(fn, 'params.callbackFxn', params.callbackFxn);
  const timeout = checkTimeout(fn, 'params.timeout', params.timeout);
  const { intPriority }: { intPriority?: unknown } = checkStruct(fn, 'config.hwAttrs', config.hwAttrs);
  const level = checkDirectPriority(fn, intPriority);
  // Here ~0 means the reserved level.
  return { behavior, timeout: behavior === BLOCKING ? timeout : 0, priority: Math.min(level, SWI_PRIORITY) };
}

/** The life cycle of a driver whose handles share an engine. Each keeps the engine's clock on while it is open. */
export class EngineDriver<H extends Config, P extends EngineParams, S> {
  private readonly driver: CryptoDriver<H, P, Opened<S>>;

  constructor(private readonly spec: EngineDriverSpec<H, P, S>) {
    this.driver = new CryptoDriver<H, P, Opened<S>>(spec.name, spec.table, {
      create: (fn, handle, params) => this.create(fn, handle, readParams(fn, params, spec.defaults)),
      destroy: (opened) => this.destroy(opened),
    });
  }

  init(): void {
    this.driver.init();
  }

  open(index: number, params: P | null): H | null {
    return this.driver.open(index, params);
  }

  construct(config: H, params: P | null): H | null {
    return this.driver.construct(config, params);
  }

  /** Cancels what is under way first, so that its callback still finds the handle open, and may itself close it. */
  close(handle: H): void {
    const fn = `${this.spec.name}_close`;
    const opened = this.driver.get(fn, handle);
    const device = machine();
    const { supply } = device;
    opened.client.closing = true;
    completing(() => {
      if (opened.client.busy && !this.spec.closeCancels) {
        device.diagnose(
          'CLOSED_WHILE_BUSY',
          `${fn}: the operation had not finished, and is cancelled. TI's driver would stop the clock under it. Wait for its result first.`,
        );
      }
      supply.enter();
      try {
        opened.client.cancel();
      } finally {
        supply.leave();
        if (!opened.closed) this.driver.close(handle);
      }
    });
  }

  /** The state of a handle, which must be open on the current device. */
  get(fn: string, handle: H): S {
    return this.driver.get(fn, handle).instance;
  }

  /** Runs a call on a handle's state. */
  call<T>(fn: string, handle: H, body: (instance: S) => T): T {
    return completing(() => body(this.get(fn, handle)));
  }

  /** As `call`, for one that follows the return behaviour, and so is bound by its rules of context. */
  enter<T>(fn: string, handle: H, body: (instance: S) => T): T {
    return completing(() => {
      // Even a call that is refused takes time, or a loop that retries it would hang the host.
      chargePoll(fn);
      const { instance, client } = this.driver.get(fn, handle);
      checkContext(fn, client.settings.behavior);
      return body(instance);
    });
  }

  private create(fn: string, handle: H, params: P): Opened<S> | null {
    const { spec } = this;
    const { object = null } = handle;
    const storage = object === null ? null : checkStruct(fn, 'config.object', object);
    const engine = spec.engine();
    const client = new Client(engine, readSettings(fn, handle, params), spec.cancelRules);
    const instance = spec.create(fn, handle, params, client);
    const engines = spec.engines?.() ?? [engine];
    const fault = faultOf(engines);
    if (fault !== null) return openFailed(fn, fault);
    if (storage !== null) {
      if (storageInUse().has(storage)) return openFailed(fn, 'config.object belongs to another open handle');
      storageInUse().add(storage);
    }
    for (const { hardware } of engines) holdResource(hardware.resource);
    return { instance, client, engines, storage, closed: false };
  }

  private destroy(opened: Opened<S>): void {
    opened.closed = true;
    if (opened.storage !== null) storageInUse().delete(opened.storage);
    for (const { hardware } of opened.engines) releaseResource(hardware.resource);
  }
}
