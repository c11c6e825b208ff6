// EC-JPAKE's arithmetic on the CC26x2's public-key accelerator.
import * as status from '../../../driverlib/cc26x2/pka-status';
import { wipingRam } from '../../accelerators/cc26x2/PKAResourceCC26XX';
import * as pka from '../../ecc/cc26x2/pka-steps';
import type { EcjpakeBackEnd } from '../back-end';
import * as ecjpake from '../types';

const POINT_STATUSES: Readonly<Partial<Record<number, number>>> = {
  [status.PKA_STATUS_SUCCESS]: ecjpake.ECJPAKE_STATUS_SUCCESS,
  [status.PKA_STATUS_X_LARGER_THAN_PRIME]: ecjpake.ECJPAKE_STATUS_PUBLIC_KEY_LARGER_THAN_PRIME,
  [status.PKA_STATUS_Y_LARGER_THAN_PRIME]: ecjpake.ECJPAKE_STATUS_PUBLIC_KEY_LARGER_THAN_PRIME,
  [status.PKA_STATUS_POINT_NOT_ON_CURVE]: ecjpake.ECJPAKE_STATUS_PUBLIC_KEY_NOT_ON_CURVE,
};

export const ECJPAKECC26X2: EcjpakeBackEnd = {
  ...pka,
  wiping: wipingRam,
  // eslint-disable-next-line require-yield -- driverlib's check is short, and spins
  *pointStatus(curve, point) {
    return POINT_STATUSES[pka.checkPoint(curve, point)] ?? ecjpake.ECJPAKE_STATUS_ERROR;
  },
};
