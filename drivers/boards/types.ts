import type { AESCommon_Config } from '../aes/types';
import type { AESCTRDRBG_Config } from '../aesctrdrbg/types';
import type { Capture_Config } from '../capture/types';
import type { ECDH_Config } from '../ecdh/types';
import type { ECDSA_Config } from '../ecdsa/types';
import type { ECJPAKE_Config } from '../ecjpake/types';
import type { EDDSA_Config } from '../eddsa/types';
import type { GPIO_Config } from '../gpio/types';
import type { PowerCC26X2_Config, PowerCC27XX_Config } from '../power/types';
import type { KeyStore_Config } from '../keys/config';
import type { PWM_Config } from '../pwm/types';
import type { RNG_Config } from '../rng/types';
import type { SHA2_Config } from '../sha2/types';
import type { GPTimerCC26XX_Config } from '../timer/cc26x2/gptimer-types';
import type { LGPTimerLPF3_Config } from '../timer/cc27xx/lgptimer-types';
import type { Timer_Config } from '../timer/types';
import type { TRNG_Config } from '../trng/types';

/** The tables that SysConfig would write into `ti_drivers_config.c`. One that is left out stays as it is. */
export interface Board {
  /** The power policy. */
  readonly PowerCC26X2_config?: PowerCC26X2_Config;
  /** The CC27xx's power policy. While it is empty, and on the other chip, `PowerCC26X2_config` applies. */
  readonly PowerCC27XX_config?: PowerCC27XX_Config;
  /** The key store behind PSA Crypto and `KeyStore_PSA`. */
  readonly KeyStore_config?: KeyStore_Config;
  /** The pins. */
  readonly GPIO_config?: GPIO_Config;
  /** The timer halves that Timer, Capture and PWM entries point into. */
  readonly GPTimerCC26XX_config?: readonly GPTimerCC26XX_Config[];
  /** The CC27xx's timers and their pins, for `LGPTimerLPF3_open` and for PWM entries to point into. */
  readonly LGPTimerLPF3_config?: readonly LGPTimerLPF3_Config[];
  /** The instances of {@link Timer_open}. */
  readonly Timer_config?: readonly Timer_Config[];
  /** The instances of {@link Capture_open}. */
  readonly Capture_config?: readonly Capture_Config[];
  /** The instances of {@link PWM_open}. */
  readonly PWM_config?: readonly PWM_Config[];
  /** The instances of {@link AESECB_open}. */
  readonly AESECB_config?: readonly AESCommon_Config[];
  /** The instances of {@link AESCBC_open}. */
  readonly AESCBC_config?: readonly AESCommon_Config[];
  /** The instances of {@link AESCTR_open}. */
  readonly AESCTR_config?: readonly AESCommon_Config[];
  /** The instances of {@link SHA2_open}. */
  readonly SHA2_config?: readonly SHA2_Config[];
  /** The instances of {@link TRNG_open}. */
  readonly TRNG_config?: readonly TRNG_Config[];
  /** The instances of {@link AESCCM_open}. */
  readonly AESCCM_config?: readonly AESCommon_Config[];
  /** The instances of {@link AESGCM_open}. */
  readonly AESGCM_config?: readonly AESCommon_Config[];
  /** The instances of {@link AESCMAC_open}. */
  readonly AESCMAC_config?: readonly AESCommon_Config[];
  /** The instances of {@link ECDH_open}. */
  readonly ECDH_config?: readonly ECDH_Config[];
  /** The instances of {@link ECDSA_open}. */
  readonly ECDSA_config?: readonly ECDSA_Config[];
  /** The instances of {@link EDDSA_open}. */
  readonly EDDSA_config?: readonly EDDSA_Config[];
  /** The instances of {@link ECJPAKE_open}. */
  readonly ECJPAKE_config?: readonly ECJPAKE_Config[];
  /** The instances of {@link AESCTRDRBG_open}. */
  readonly AESCTRDRBG_config?: readonly AESCTRDRBG_Config[];
  /** The instances of {@link RNG_open}. */
  readonly RNG_config?: readonly RNG_Config[];
}
