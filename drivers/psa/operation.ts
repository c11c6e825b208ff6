// The life of a multi-part operation: its struct is inactive until set up, and again after it ends or fails.
import { invalidArgument } from '../../hal/core/arguments';
import { deviceLocal } from '../../hal/core/current';
import { SimulatorError } from '../../hal/core/errors';
import { withCleanup } from '../framework';
import { psaCall } from '../keys/call';
import { badState } from '../keys/errors';
import type { psa_status_t } from '../keys/values';
import { vocabulary } from '../keys/vocabulary';

/** The shape of the public structs, such as `psa_hash_operation_t`. */
export interface OperationStruct<K extends string> {
  readonly kind: K;
  state: unknown;
}

/** An active operation. */
export interface Disposable {
  /** Wipes its secrets and releases its key. */
  dispose(): void;
}

interface Entry<S> {
  readonly struct: object;
  /** The device and power cycle that it began in. */
  readonly boot: object;
  active: S | null;
}

const boot = deviceLocal(() => ({}));

/** One kind of operation, whose active state is `S`. Any failure of a step ends the operation. */
export class Operations<K extends string, S extends Disposable> {
  constructor(private readonly kind: K) {}

  /** Runs a set-up call, which needs an inactive struct. */
  setup(fn: string, struct: OperationStruct<K>, create: () => S): psa_status_t {
    const entry = this.entryOf(fn, struct);
    return psaCall(fn, () => {
      if (entry?.active) {
        this.end(struct, entry);
        throw badState('the operation was already set up. Abort it first');
      }
      const state: Entry<S> = { struct, boot: boot(), active: create() };
      struct.state = state;
    });
  }

  /** Runs a call on an active operation. With `last`, the operation ends even if it succeeds. */
  step(fn: string, struct: OperationStruct<K>, body: (state: S) => void, last = false): psa_status_t {
    const entry = this.entryOf(fn, struct);
    return psaCall(fn, () => {
      if (!entry?.active)
        throw badState(`the operation is not set up, or has ended or failed${vocabulary().inactiveHint}`);
      const { active } = entry;
      withCleanup(
        () => body(active),
        (failed) => (failed || last) && this.end(struct, entry),
      );
    });
  }

  /** The state of an active operation, for a call that does not end it on failure; null if it is not active. */
  peek(fn: string, struct: OperationStruct<K>): S | null {
    return this.entryOf(fn, struct)?.active ?? null;
  }

  abort(fn: string, struct: OperationStruct<K>): psa_status_t {
    const entry = this.entryOf(fn, struct);
    return psaCall(fn, () => {
      if (entry) this.end(struct, entry);
    });
  }

  private end(struct: OperationStruct<K>, entry: Entry<S>): void {
    entry.active?.dispose();
    entry.active = null;
    struct.state = null;
  }

  private entryOf(fn: string, struct: OperationStruct<K>): Entry<S> | null {
    const given = struct as Partial<OperationStruct<string>> | null | undefined;
    if (given?.kind !== this.kind || Object.isFrozen(struct)) {
      const constant =
        this.kind === 'key_derivation' ? vocabulary().derivationInit : `PSA_${this.kind.toUpperCase()}_OPERATION_INIT`;
      throw invalidArgument(fn, 'operation', `a copy of ${constant}, made with { ...${constant} }`, struct);
    }
    const entry = struct.state as Entry<S> | null;
    if (!entry?.active) return null;
    if (entry.struct !== struct) {
      throw new SimulatorError(
        'INVALID_ARGUMENT',
        `${fn}: the operation is a copy of an active one. Use the original.`,
      );
    }
    // What another device or an earlier power cycle left in a static struct is not this device's to continue.
    return entry.boot === boot() ? entry : null;
  }
}
