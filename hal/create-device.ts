import {
  checkBool,
  checkCallback,
  checkEnum,
  checkInteger,
  checkMembers,
  checkStruct,
  invalidArgument,
} from './core/arguments';
import { SimulatedDevice } from './simulated-device';
import type { Chip } from './core/chip';
import { makeCurrent } from './core/current';
import type { Device } from './device';
import { SimulatorError } from './core/errors';
import { THROWN_BY_DEFAULT, type DiagnosticCode, type OptionalCheck } from './core/diagnostics/log';
import { Machine } from './core/machine';
import * as parts from './on-demand';

/** The chips that can be simulated. */
export type ChipName = 'CC2652R' | 'CC2745R10' | 'PokemonMini';

/** Options of {@link createDevice}. */
export interface DeviceOptions {
  /** Which chip. Default: `'CC2652R'`. */
  readonly chip?: ChipName;
  /** Makes all randomness repeatable, and so unfit for real keys. Without it, entropy comes from the OS. */
  readonly seed?: number | bigint | string;
  /**
   * The path of a file that keeps the flash, made if there is none and held until {@link Device.close}. It is not
   * encrypted, so it is no place for real secrets. Without it, the flash lasts as long as the device.
   */
  readonly flash?: string;
  /**
   * For the CC2745R10 only: an image from `makeHsmFirmware` to program, or null for an HSM with no firmware. Either is
   * kept in the flash file, whose keys and rollback id remain. Default: what the file has, and a new chip has firmware.
   */
  readonly hsmFirmware?: Uint8Array | null;
  /** Whether driverlib's `ASSERT`s are checked, as with `DRIVERLIB_DEBUG`. Default: true. */
  readonly driverlibDebug?: boolean;
  /** TI's `__error__`: called when an `ASSERT` fails. If it returns, the function carries on. Default: throw. */
  readonly onError?: (file: string, line: number) => void;
  /** How many events a wait with no timeout may see before it throws. Default: ten million. */
  readonly maxWaitEvents?: number;
  /**
   * For how many milliseconds of host time firmware under {@link Device.runMain} may run without calling the library,
   * before it is stopped with `NO_PROGRESS`. `Infinity` sets no limit. Default: 5000.
   */
  readonly maxStallMs?: number;
  /** The checks to run besides the usual ones. Each reports with a diagnostic. Default: none. */
  readonly checks?: readonly OptionalCheck[];
  /**
   * Throws diagnostics as well as recording them, as errors with the code `DIAGNOSTIC`: those with the codes listed or,
   * if true, all but `FAULT_INJECTED` and `RESOURCE_UNAVAILABLE`. For tests. Default: false.
   */
  readonly throwOnDiagnostic?: boolean | readonly DiagnosticCode[];
}

const fn = 'createDevice';
const CHIPS = new Map<ChipName, () => Chip>([
  ['CC2652R', () => parts.cc26x2().CC2652R],
  ['CC2745R10', () => parts.cc27xx().CC2745R10],
  ['PokemonMini', () => parts.pokemonMini().POKEMON_MINI],
]);
const CHECKS: readonly OptionalCheck[] = ['buffers', 'nonces', 'standby'];
const CODES = Object.keys(THROWN_BY_DEFAULT) as DiagnosticCode[];

function checkList<T>(name: string, list: unknown, type: string, members: readonly T[]): T[] {
  if (!Array.isArray(list)) throw invalidArgument(fn, name, `an array of ${type}`, list);
  return Array.from(list, (member, index) => checkEnum(fn, `${name}[${index}]`, member, type, members));
}

function codesToThrow(option: unknown): DiagnosticCode[] {
  if (typeof option !== 'boolean') return checkList('throwOnDiagnostic', option, 'DiagnosticCode', CODES);
  return option ? CODES.filter((code) => THROWN_BY_DEFAULT[code]) : [];
}

/**
 * Powers up a fresh chip and makes it the current device, on which TI's functions act.
 * @param options - By default: a CC2652R, with entropy from the OS and a flash that lasts as long as it does.
 * @returns The device, with its default board in place and interrupts enabled.
 * @throws An error whose code starts with `FLASH_FILE_` if the `flash` option's file cannot be used.
 *
 * @example
 * ```ts
 * const device = createDevice({ seed: 1 });
 * device.runFor({ ms: 10 });
 * ```
 */
export function createDevice(options: DeviceOptions = {}): Device {
  checkStruct(fn, 'options', options);
  checkMembers(fn, options, [
    'chip',
    'seed',
    'flash',
    'hsmFirmware',
    'driverlibDebug',
    'onError',
    'maxWaitEvents',
    'maxStallMs',
    'checks',
    'throwOnDiagnostic',
  ]);
  const { chip: name = 'CC2652R', seed, flash, driverlibDebug = true, onError, maxWaitEvents = 10_000_000 } = options;

  const chip = CHIPS.get(name)?.();
  if (chip === undefined) {
    const known = [...CHIPS.keys()].join(', ');
    throw new SimulatorError('NOT_SIMULATED', `${fn}: the chip "${name}" is not simulated. Choose from: ${known}.`);
  }
  if (!['undefined', 'bigint', 'string'].includes(typeof seed) && !Number.isFinite(seed)) {
    throw invalidArgument(fn, 'seed', 'a finite number, a bigint or a string', seed);
  }
  if (flash !== undefined && (typeof flash !== 'string' || flash === '' || flash.includes('\0'))) {
    throw invalidArgument(fn, 'flash', 'the path of a file', flash);
  }
  if (flash !== undefined && chip.flash.size === 0) {
    throw new SimulatorError('NOT_SIMULATED', `${fn}: the ${name} has no flash. Leave the flash option out.`);
  }
  const { hsmFirmware, maxStallMs = 5000 } = options;
  if (typeof maxStallMs !== 'number' || !(maxStallMs >= 1)) {
    throw invalidArgument(fn, 'maxStallMs', '1 or more, or Infinity for no limit', maxStallMs);
  }
  const checks = checkList('checks', options.checks ?? [], 'OptionalCheck', CHECKS);
  if (hsmFirmware !== undefined && name !== 'CC2745R10') {
    throw new SimulatorError(
      'INVALID_ARGUMENT',
      `${fn}: the ${name} has no HSM. Leave hsmFirmware out, or add chip: 'CC2745R10'.`,
    );
  }
  const image =
    hsmFirmware === undefined || hsmFirmware === null
      ? hsmFirmware
      : parts.hsmFirmware().checkImage(fn, 'hsmFirmware', hsmFirmware);

  const machine = new Machine(chip, {
    seed,
    flash,
    driverlibDebug: checkBool(fn, 'driverlibDebug', driverlibDebug),
    onError: checkCallback(fn, 'onError', onError),
    maxWaitEvents: checkInteger(fn, 'maxWaitEvents', maxWaitEvents, 1, Number.MAX_SAFE_INTEGER),
    maxStallMs,
    throwsOn: codesToThrow(options.throwOnDiagnostic ?? false),
    checks: {
      buffers: checks.includes('buffers'),
      nonces: checks.includes('nonces'),
      standby: checks.includes('standby'),
    },
  });
  try {
    if (image !== undefined) {
      const firmware = new (parts.hsmFirmware().HsmFirmware)(machine.flash);
      if (image === null) firmware.remove(fn);
      else firmware.program(fn, image);
    }
  } catch (error) {
    machine.flash.close();
    throw error;
  }
  makeCurrent(machine);
  return new SimulatedDevice(machine);
}
