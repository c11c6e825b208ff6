// CCM and GCM on the CC27xx's HSM: a token for each part.
import { AEAD_ENCRYPT, AEAD_LAST, HsmResult, OP_AES_CCM, OP_AES_GCM } from '../../../hal/cc27xx/hw/hsm-tokens';
import { describeResult, keyOperand, submit } from '../../accelerators/cc27xx/hsm-token';
import { hsmAccelerator } from '../../accelerators/cc27xx/HSMResource';
import { callFailed, ERROR, SUCCESS, type Steps } from '../../framework';
import { partsBackEnd, type AeadPart } from '../aead/aead-parts';

/** The opcode, parameters and buffers of a part. */
export function aeadToken(part: AeadPart): Parameters<typeof submit> {
  const { param, buffer } = keyOperand(part.key);
  const flags = (part.encrypt ? AEAD_ENCRYPT : 0) | (part.last ? AEAD_LAST : 0);
  return [
    part.mode === 'CCM' ? OP_AES_CCM : OP_AES_GCM,
    [param, flags, part.aadLength, part.payloadLength, part.macLength, part.offset],
    [buffer, part.nonce, part.tag, part.aad, part.input, part.output],
  ];
}

function* run(fn: string, part: AeadPart): Steps<number> {
  const { result } = yield* submit(...aeadToken(part));
  return result === HsmResult.SUCCESS ? SUCCESS : callFailed(fn, ERROR, describeResult(result));
}

export const AEADLPF3HSM = partsBackEnd(hsmAccelerator, run);
