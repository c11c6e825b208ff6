// How GCM's driver differs from the other mode's.
import { checkLength } from '../../../hal/core/arguments';
import { exactBytes } from '../../cryptoutils/checks';
import { unionMaker } from '../union';
import { aeadDriver } from './aead';
import { checkNotGenerated, SEGMENTED_VIEWS } from './aead-checks';
import * as gcm from './gcm-types';
import type { AESGCM_OneStepOperation, AESGCM_Params } from './gcm-types';

function ivFault(fn: string, operation: AESGCM_OneStepOperation): string | null {
  checkNotGenerated(fn, 'operation.ivInternallyGenerated', operation.ivInternallyGenerated);
  const length = checkLength(fn, 'operation.ivLength', operation.ivLength);
  return length === gcm.AESGCM_IV_LENGTH_BYTES ? null : `operation.ivLength is ${length}, and must be 12`;
}

export const driver = aeadDriver<AESGCM_Params, AESGCM_OneStepOperation>(
  {
    mode: 'GCM',
    macLengths: [4, 8, 12, 13, 14, 15, 16],
    types: {
      oneStep: { encrypt: gcm.AESGCM_OP_TYPE_ONESTEP_ENCRYPT, decrypt: gcm.AESGCM_OP_TYPE_ONESTEP_DECRYPT },
      aad: { encrypt: gcm.AESGCM_OP_TYPE_AAD_ENCRYPT, decrypt: gcm.AESGCM_OP_TYPE_AAD_DECRYPT },
      data: { encrypt: gcm.AESGCM_OP_TYPE_DATA_ENCRYPT, decrypt: gcm.AESGCM_OP_TYPE_DATA_DECRYPT },
      finalize: { encrypt: gcm.AESGCM_OP_TYPE_FINALIZE_ENCRYPT, decrypt: gcm.AESGCM_OP_TYPE_FINALIZE_DECRYPT },
    },
    nonce: { name: 'iv', setter: 'AESGCM_setIV', least: gcm.AESGCM_IV_LENGTH_BYTES, most: gcm.AESGCM_IV_LENGTH_BYTES },
    nonceFault: ivFault,
    nonceOf: (fn, { iv }) => exactBytes(fn, 'operation.iv', iv, gcm.AESGCM_IV_LENGTH_BYTES),
    toUnion: unionMaker(Object.keys(gcm.AESGCM_OneStepOperation()), SEGMENTED_VIEWS),
  },
  gcm.AESGCM_defaultParams,
);
