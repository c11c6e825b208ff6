import { statusError } from '../../keys/errors';
import type { KeyLocation, KeySource, RemoteDerivation } from '../../keys/locations';
import { PSA_ERROR_INSUFFICIENT_DATA } from '../../keys/values';
import { method, outputOf } from './calls';
import type { psa_drv_se_key_derivation_t } from './methods';

/** A derivation that an element's driver runs. */
export class ElementDerivation implements RemoteDerivation {
  /** The driver's `op_context`. */
  readonly context: Uint8Array;

  constructor(
    readonly location: KeyLocation,
    private readonly methods: Readonly<psa_drv_se_key_derivation_t>,
  ) {
    this.context = new Uint8Array(methods.context_size ?? 0);
  }

  input(step: number, data: Uint8Array): void {
    method('p_collateral', this.methods.p_collateral)(this.context, step, Uint8Array.from(data), data.length);
  }

  read(length: number): Uint8Array {
    const read = method('derivation.p_export', this.methods.p_export);
    const output = outputOf('derivation.p_export', length, (...buffer) => read(this.context, ...buffer));
    if (output.length === length) return output;
    output.fill(0);
    throw statusError(
      PSA_ERROR_INSUFFICIENT_DATA,
      `the element gave ${output.length} bytes of the ${length} asked for`,
    );
  }

  asKey(): KeySource {
    const derive = method('p_derive', this.methods.p_derive);
    return { kind: 'generate', deriveInto: (slot) => derive(this.context, slot) };
  }

  dispose(): void {
    this.context.fill(0);
  }
}
