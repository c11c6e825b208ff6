// How CCM's driver differs from the other mode's.
import { checkInteger } from '../../../hal/core/arguments';
import { exactBytes } from '../../cryptoutils/checks';
import { unionMaker } from '../union';
import { aeadDriver } from './aead';
import { checkCcmCapacity, checkNotGenerated, SEGMENTED_VIEWS } from './aead-checks';
import * as ccm from './ccm-types';
import type { AESCCM_OneStepOperation, AESCCM_Params } from './ccm-types';

function readNonce(fn: string, operation: AESCCM_OneStepOperation): Uint8Array {
  checkNotGenerated(fn, 'operation.nonceInternallyGenerated', operation.nonceInternallyGenerated);
  const length = checkInteger(fn, 'operation.nonceLength', operation.nonceLength, 7, 13);
  checkCcmCapacity(fn, length, operation.inputLength);
  return exactBytes(fn, 'operation.nonce', operation.nonce, length);
}

export const driver = aeadDriver<AESCCM_Params, AESCCM_OneStepOperation>(
  {
    mode: 'CCM',
    macLengths: [0, 4, 6, 8, 10, 12, 14, 16],
    types: {
      oneStep: { encrypt: ccm.AESCCM_OP_TYPE_ONESTEP_ENCRYPT, decrypt: ccm.AESCCM_OP_TYPE_ONESTEP_DECRYPT },
      aad: { encrypt: ccm.AESCCM_OP_TYPE_AAD_ENCRYPT, decrypt: ccm.AESCCM_OP_TYPE_AAD_DECRYPT },
      data: { encrypt: ccm.AESCCM_OP_TYPE_DATA_ENCRYPT, decrypt: ccm.AESCCM_OP_TYPE_DATA_DECRYPT },
      finalize: { encrypt: ccm.AESCCM_OP_TYPE_FINALIZE_ENCRYPT, decrypt: ccm.AESCCM_OP_TYPE_FINALIZE_DECRYPT },
    },
    nonce: { name: 'nonce', setter: 'AESCCM_setNonce', least: 7, most: 13 },
    nonceOf: readNonce,
    toUnion: unionMaker(Object.keys(ccm.AESCCM_OneStepOperation()), SEGMENTED_VIEWS),
  },
  ccm.AESCCM_defaultParams,
);
