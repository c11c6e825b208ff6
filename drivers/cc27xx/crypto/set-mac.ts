// The body of CCM's and GCM's `setMac`.
import { requireChip } from '../../../hal/core/current';
import { driver as ccm } from '../../aes/aead/ccm-driver';
import { driver as gcm } from '../../aes/aead/gcm-driver';
import type { AeadMode } from '../../aes/back-end';
import type { AESCommon_Config } from '../../aes/types';
import { driverCall } from '../../framework';

export function setMac(
  fn: string,
  mode: AeadMode,
  handle: AESCommon_Config,
  mac: Uint8Array | null,
  length: number,
): number {
  return driverCall(fn, () => {
    requireChip(fn, 'CC2745R10');
    return (mode === 'CCM' ? ccm : gcm).get(fn, handle).setMac(fn, mac, length);
  });
}
