// Finds which drivers each chip has, by trying each on a fresh device.
import * as ti from 'simplelink-ts';
import { HSMBareMetal_init } from 'simplelink-ts/cc27xx';
import { psa_crypto_init } from 'simplelink-ts/psa';

export const CHIPS = Object.keys({
  CC2652R: true,
  CC2745R10: true,
  PokemonMini: true,
} satisfies Record<ti.ChipName, true>) as ti.ChipName[];

/** True if the driver worked. */
type Trial = () => boolean;

const ignore = (): void => undefined;

/** For the drivers that reject their default params. */
const PARAMS: Record<string, unknown> = {
  AESCTRDRBG: ti.AESCTRDRBG_Params({ seed: new Uint8Array(ti.AESCTRDRBG_SEED_LENGTH_AES_128) }),
  Capture: ti.Capture_Params({ callbackFxn: ignore }),
};

const calls = ti as unknown as Record<string, ((...args: unknown[]) => unknown) | undefined>;

/** Every driver with an `_open`, so that a new one cannot be forgotten. */
const OPENED = Object.keys(ti)
  .filter((name) => name.endsWith('_open'))
  .map((name) => name.slice(0, -'_open'.length))
  .map((driver): [string, Trial] => [
    driver,
    () => {
      calls[`${driver}_init`]?.();
      return calls[`${driver}_open`]?.(0, PARAMS[driver] ?? null) !== null;
    },
  ]);

const OTHERS: Record<string, Trial> = {
  'ClockP, SemaphoreP': () => ti.SemaphoreP_pend(ti.SemaphoreP_createBinary(0), 1) === ti.SemaphoreP_TIMEOUT,
  ECCROMCC26XX: () => {
    // Each is a word that counts the words of the number after it.
    const number = (low: number): Uint8Array => new Uint8Array(Uint32Array.of(8, low, 0, 0, 0, 0, 0, 0, 0).buffer);
    const params = ti.ECCROMCC26XX_Params({ malloc: (length) => new Uint8Array(length), free: ignore });
    ti.ECCROMCC26XX_init();
    return ti.ECCROMCC26XX_genKeys(number(2), number(0), number(0), params) === ti.ECCROMCC26XX_STATUS_SUCCESS;
  },
  GPIO: () => ti.GPIO_setConfig(ti.CONFIG_GPIO_LED_0, ti.GPIO_CFG_OUT_STD) === ti.GPIO_STATUS_SUCCESS,
  HSMBareMetal: () => HSMBareMetal_init() === 0,
  KeyStore_PSA: () => ti.KeyStore_PSA_init() === ti.KEYSTORE_PSA_STATUS_SUCCESS,
  Power: () => ti.Power_setConstraint(ti.PowerCC26XX_DISALLOW_STANDBY) === ti.Power_SOK,
  'PSA Crypto': () => psa_crypto_init() === 0,
};

function worksOn(chip: ti.ChipName, trial: Trial): boolean {
  const device = ti.createDevice({ chip, seed: 1 });
  try {
    ti.Board_init();
    return trial();
  } catch (error) {
    if (error instanceof ti.SimulatorError && error.code === 'NOT_SIMULATED') return false;
    throw error;
  } finally {
    device.close();
  }
}

/** For each driver, whether it works on each of {@link CHIPS}. */
export function driversByChip(): [driver: string, works: boolean[]][] {
  return [...OPENED, ...Object.entries(OTHERS)]
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .map(([driver, trial]) => {
      const works = CHIPS.map((chip) => worksOn(chip, trial));
      if (!works.includes(true)) throw new Error(`${driver} works on no chip, so its trial must be wrong.`);
      return [driver, works];
    });
}
