// The outputs that callbacks have yet to announce, to report a call that reads one too early.
import { deviceLocal, machine, untimed } from '../../hal/core/current';
import { overlap } from '../framework';

export interface Output {
  /** The call that fills it, and its name there. */
  readonly fn: string;
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Whether it gets random bytes. A call that waits for an accelerator's lock does not wait for those. */
  readonly random: boolean;
  pending(): boolean;
}

class Unfilled {
  readonly device = machine();
  private outputs: Output[] = [];

  get any(): boolean {
    if (this.outputs.length > 0) this.outputs = this.outputs.filter((output) => output.pending());
    return this.outputs.length > 0;
  }

  add(output: Output): void {
    if (this.any) this.outputs.push(output);
    else this.outputs = [output];
  }

  /** The message for a call that reads these bytes now; null if no output of this kind is pending in them. */
  misuse(fn: string, name: string, bytes: Uint8Array, random: boolean): string | null {
    const output = this.outputs.find((each) => each.random === random && each.pending() && overlap(each.bytes, bytes));
    if (output === undefined) return null;
    return `${fn} reads ${name}, but ${output.fn} has not yet filled that buffer (${output.name}), so it holds old data. Wait for the callback of ${output.fn} first.`;
  }
}

export const unfilled = deviceLocal(() => new Unfilled());

/** For a call that copies an input at once. */
export function checkFilled(fn: string, name: string, bytes: Uint8Array): void {
  const outputs = untimed(unfilled);
  const message = outputs.any
    ? (outputs.misuse(fn, name, bytes, true) ?? outputs.misuse(fn, name, bytes, false))
    : null;
  if (message !== null) outputs.device.diagnose('ENGINE_BUSY', message);
}

/** For a call that may wait for an accelerator before it reads an input. */
export function checkDrawn(fn: string, name: string, bytes: Uint8Array): void {
  const outputs = untimed(unfilled);
  const message = outputs.any ? outputs.misuse(fn, name, bytes, true) : null;
  if (message !== null) outputs.device.diagnose('ENGINE_BUSY', message);
}
