// What CCM and GCM ask of an engine that can put a message aside, as both of the CC27xx's can.
import { machine } from '../../../hal/core/current';
import { CCM_LONG_AAD, type AeadShape } from '../../../hal/engines/aead-blocks';
import type { HsmKey } from '../../cryptoutils/encodings';
import type { Accelerator, Steps } from '../../framework';
import { noSteps } from '../back-end';
import type { AeadBackEnd, AeadTask, Work } from '../tag-back-end';

/** One call's worth of a message, all checked. Its buffers hold whole blocks, unless they end their kind of data. */
export interface AeadPart extends AeadShape {
  readonly encrypt: boolean;
  readonly key: HsmKey;
  /** How many bytes came before it, of the associated data and the payload together. */
  readonly offset: number;
  /** The 16 bytes of the running CBC-MAC or GHASH, which begin as zeros. After the last part they are the tag. */
  readonly tag: Uint8Array;
  readonly aad: Uint8Array;
  readonly input: Uint8Array;
  readonly output: Uint8Array;
  readonly last: boolean;
}

export interface PartsBackEnd extends AeadBackEnd<HsmKey> {
  process(fn: string, part: AeadPart): Work;
}

function warnOfLimits(fn: string, { mode, aadLength, payloadLength }: AeadShape): void {
  const empty = aadLength + payloadLength === 0;
  if (!empty && (mode === 'GCM' || aadLength < CCM_LONG_AAD)) return;
  const cause = empty
    ? 'refuses a message with no associated data and no input. Pass at least one byte'
    : `goes wrong with ${aadLength} bytes of associated data. Pass at most ${CCM_LONG_AAD - 1}`;
  machine().diagnose('SDK_DIFFERENCE', `${fn}: the result is right here, but TI's driver ${cause}.`);
}

/** A back end for which a whole message is a single part. */
export function partsBackEnd(
  accelerator: () => Accelerator,
  run: (fn: string, part: AeadPart) => Steps<number>,
): PartsBackEnd {
  function* steps(fn: string, part: AeadPart): Steps<number> {
    if (part.offset === 0) warnOfLimits(fn, part);
    return yield* run(fn, part);
  }
  // The associated data is copied, as it counts as read once a call has returned.
  const process = (fn: string, part: AeadPart): Work => ({
    prelude: noSteps(),
    steps: steps(fn, { ...part, aad: new Uint8Array(part.aad) }),
  });
  const transform = (fn: string, task: AeadTask<HsmKey>): Work =>
    process(fn, { ...task, aadLength: task.aad.length, payloadLength: task.input.length, offset: 0, last: true });
  return { accelerator, process, transform };
}
