// What ECDH, ECDSA, EDDSA and ECJPAKE share: open and close, the way from a call to a job, the callback, and cancel.
import { checkStruct } from '../../hal/core/arguments';
import { machine } from '../../hal/core/current';
import { pkaAccelerator } from '../accelerators/cc26x2/PKAResourceCC26XX';
import { hsmAccelerator } from '../accelerators/cc27xx/HSMResource';
import {
  BLOCKING,
  driverCall,
  ERROR,
  forChip,
  pend,
  RESOURCE_UNAVAILABLE,
  spendCycle,
  SUCCESS,
  withAccelerator,
  type Accelerator,
  type Blocking,
  type Client,
  type Driver,
  type Job,
  type JobParams,
  type Steps,
} from '../framework';
import { guardedOnCurve, type CurveMembers } from '../monitors/keys';

/** Where the current chip does its public-key work. */
export const publicKeyAccelerator = (): Accelerator =>
  forChip({ CC2652R: pkaAccelerator, CC2745R10: hsmAccelerator })();

/** The call that steps are part of. */
export interface Caller {
  readonly fn: string;
  /** How many ticks it may wait for a lock: 0 unless it is blocking. */
  readonly timeout: number;
}

/** The work of a call whose arguments are good. */
export interface Request extends CurveMembers {
  /** The `_OPERATION_TYPE_` constant, for the callback. */
  readonly type: number;
  /** Checks that the caller polls for, so that the call itself gives their status. */
  readonly prelude?: Steps;
  readonly steps: Steps<number>;
  /** For an operation in the F3 SDK's form: its status if the HSM stays in use. */
  readonly f3?: { readonly unavailable: number };
}

/** Checks an operation struct `O`. It gives a request for the back end `B`, or the status that rejects the call. */
export type Rule<B, O> = (backEnd: B, caller: Caller, operation: O) => Request | number;

interface CurveSpec<H, P, B> {
  readonly name: string;
  readonly defaults: Readonly<P>;
  /** The members of the union that the callback gets. Each one is the caller's struct. */
  readonly union: readonly string[];
  readonly canceled: number;
  /** The status if the accelerator is in use. */
  readonly unavailable: number;
  readonly backEnd: (fn: string, config: H) => B;
}

type Callback<H> = (handle: H, status: number, operation: object, type: number) => void;

interface Instance<H, B> {
  readonly client: Client;
  readonly backEnd: B;
  readonly callback: Callback<H> | null;
  /** `params.timeout`, whatever the return behaviour. */
  readonly timeout: number;
}

interface CurveDriver<H extends object, P, B> {
  readonly driver: Driver<H, P | null, Instance<H, B>>;
  /** The body of each call that takes an operation struct. */
  readonly operate: <O extends object>(fn: string, handle: H, rule: Rule<B, O>, operation: O) => number;
  /** The body of `_cancelOperation`. Unlike the AES drivers, these fail if there is nothing to cancel. */
  readonly cancel: (fn: string, handle: H) => number;
}

/** F3's curve drivers wait for the HSM with every return behaviour, where the caller is able to wait. */
function* waitForHsm(fn: string, client: Client, timeout: number): Blocking<void> {
  const hsm = hsmAccelerator();
  const { interrupts } = machine();
  if (hsm.owner === null || timeout === 0 || client.busy || client.settings.behavior === BLOCKING) return;
  if (interrupts.masked || interrupts.active.length > 0) return;
  hsm.contention.wait();
  yield pend(`${fn} waits for the accelerator`, () => hsm.owner === null, timeout);
}

export function curveDriver<H extends { readonly hwAttrs: unknown }, P extends JobParams, B>(
  spec: CurveSpec<H, P, B>,
): CurveDriver<H, P, B> {
  const driver = withAccelerator<H, P, Instance<H, B>>({
    name: spec.name,
    defaults: spec.defaults,
    accelerators: () => [publicKeyAccelerator()],
    cancelRules: { status: spec.canceled },
    create(fn, config, { callbackFxn, timeout }, client) {
      const callback = callbackFxn as Callback<H> | null;
      return {
        client,
        backEnd: spec.backEnd(fn, config),
        callback,
        timeout: ~timeout === 0 ? Infinity : timeout >>> 0,
      };
    },
  });
  const unionOf = (operation: object): object => Object.fromEntries(spec.union.map((name) => [name, operation]));

  const operate: CurveDriver<H, P, B>['operate'] = (fn, handle, rule, operation) =>
    driverCall(fn, function* () {
      const { client, backEnd, callback, timeout } = driver.admit(fn, handle);
      const request = rule(backEnd, { fn, timeout: client.settings.timeout }, checkStruct(fn, 'operation', operation));
      if (typeof request === 'number') return request;
      const { f3 } = request;
      if (f3) yield* waitForHsm(fn, client, timeout);
      // EDDSA gives RESOURCE_UNAVAILABLE's value to a cancelled operation. Only that operation reaches `end`.
      let outcome = f3?.unavailable ?? spec.unavailable;
      const job: Job = {
        prelude: request.prelude,
        steps: request.steps,
        end: (status) => (outcome = status),
        callBack: (status) => callback?.(handle, status, unionOf(operation), request.type),
      };
      const status = yield* client.run(fn, guardedOnCurve(fn, client, job, operation, request));
      return status === RESOURCE_UNAVAILABLE ? outcome : status;
    });

  function cancel(fn: string, handle: H): number {
    const { client } = driver.get(fn, handle);
    const { busy } = client;
    if (busy) client.cancel();
    else spendCycle(fn);
    return busy ? SUCCESS : ERROR;
  }
  return { driver, operate, cancel };
}
