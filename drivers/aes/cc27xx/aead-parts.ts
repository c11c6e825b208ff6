// What CCM and GCM have in common on the CC27xx. Both its accelerators take a message in parts.
import { machine } from '../../../hal/core/current';
import { CCM_LONG_AAD } from '../../../hal/crypto/aead-blocks';
import type { Steps } from '../../framework';
import type { AeadBackEnd, AeadRequest, AesBackEnd } from '../back-end';

function warnOfLimits(fn: string, { mode, aadLength, payloadLength }: AeadRequest): void {
  const empty = aadLength + payloadLength === 0;
  if (!empty && (mode === 'GCM' || aadLength < CCM_LONG_AAD)) return;
  const cause = empty
    ? 'rejects a message with no associated data and no input. Pass at least one byte'
    : `goes wrong with ${aadLength} bytes of associated data. Pass at most ${CCM_LONG_AAD - 1}`;
  machine().diagnose('SDK_DIFFERENCE', `${fn}: the result is right here, but TI's driver ${cause}.`);
}

export function partsBackEnd(base: AesBackEnd, run: (fn: string, request: AeadRequest) => Steps<number>): AeadBackEnd {
  function* steps(fn: string, request: AeadRequest): Steps<number> {
    if (request.offset === 0) warnOfLimits(fn, request);
    return yield* run(fn, request);
  }
  return {
    ...base,
    hasSegments: true,
    // The associated data is copied, because firmware may change it when the call has returned.
    transform: (fn, request) => ({ steps: steps(fn, { ...request, aad: new Uint8Array(request.aad) }) }),
  };
}
