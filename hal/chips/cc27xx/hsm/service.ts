// What the HSM's services are written against.
import { HsmResult } from '../hw/hsm-tokens';
import type { Hsm } from './hsm';

/** Ends a token with a result code. A service throws it before it writes to any buffer. */
export class TokenFailure extends Error {
  constructor(readonly code: number) {
    super(`HSM result 0x${code.toString(16)}`);
  }
}

/** A token that the HSM has taken. Its methods reject one that lacks what they ask for. */
export class Request {
  constructor(
    readonly hsm: Hsm,
    readonly params: readonly number[],
    /** The firmware's own memory. An output may overlap an input. */
    readonly buffers: readonly Uint8Array[],
  ) {}

  param(index: number): number {
    const value = this.params[index];
    if (value === undefined) throw new TokenFailure(HsmResult.INVALID_TOKEN);
    return value;
  }

  /** A buffer, which must be exactly `length` bytes long if that is given. */
  buffer(index: number, length?: number): Uint8Array {
    const buffer = this.buffers[index];
    if (buffer === undefined) throw new TokenFailure(HsmResult.INVALID_TOKEN);
    if (length !== undefined && buffer.length !== length) throw new TokenFailure(HsmResult.INVALID_LENGTH);
    return buffer;
  }

  /** A key operand: the asset that the parameter names or, if that is 0, the buffer. */
  key(paramIndex: number, bufferIndex: number): Uint8Array {
    const asset = this.param(paramIndex);
    return asset === 0 ? this.buffer(bufferIndex) : this.hsm.assets.read(asset);
  }
}

/** What the HSM does for one opcode. Either method may throw a {@link TokenFailure}. */
export interface Service {
  /** The estimated CPU cycles of the work, beyond those that every token takes. It must change nothing. */
  cycles(request: Request): number;
  /** Does the work, once its time is up, and gives the reply's values, if it has any. */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- Most services have no values to return.
  run(request: Request): readonly number[] | void;
}

/** Services by opcode. */
export type ServiceTable = Readonly<Record<number, Service>>;
