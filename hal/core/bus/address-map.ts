import { hex } from '../errors';

/** A range of addresses that a chip has, simulated or not. */
export interface Region {
  readonly name: string;
  readonly base: number;
  readonly size: number;
  /** For a memory: what it is, and what to do instead, as a sentence without its last full stop. */
  readonly note?: string;
  /** Its registers, as `NAME:offset` in hexadecimal, with white space between. */
  readonly registers?: string;
}

/** Another range through which a chip's addresses can be reached. */
export interface Mirror {
  /** As "the non-secure alias". */
  readonly name: string;
  /** What to do instead. */
  readonly fix: string;
  /** The address behind an address; null if this mirror does not hold it. */
  readonly target: (address: number) => number | null;
}

/** All of a chip's addresses. Only messages need it, so a chip loads it on demand. */
export interface AddressMap {
  /** Of those that hold an address, the last counts. */
  readonly regions: readonly Region[];
  readonly mirrors: readonly Mirror[];
}

export const SRAM_NOTE =
  'RAM has no addresses here. Use a variable or a typed array. What addressOf gives is only for DMA';
export const ROM_NOTE = 'The ROM is not simulated. Call its functions through driverlib';

/** One region for each `_BASE` of a memory map, of 4 KB unless `details` says otherwise. */
export function regionsOf(
  bases: Readonly<Record<string, number>>,
  registers: Readonly<Record<string, string>>,
  details: Readonly<Record<string, Partial<Region>>>,
): Region[] {
  return Object.entries(bases).map(([constant, base]) => {
    const name = constant.replace(/_BASE$/, '');
    // Instances share their type's registers.
    return {
      name,
      base,
      size: 0x1000,
      registers: registers[name] ?? registers[name.replace(/\d$/, '')],
      ...details[name],
    };
  });
}

/** A place in a region: `name` is as "UART0.DR", or as "offset 0x10 of SRAM" if it is no register's. */
export interface Place {
  readonly region: Region;
  readonly name: string;
  readonly isRegister: boolean;
}

export function placeOf({ regions }: AddressMap, address: number): Place | null {
  const region = regions.findLast(({ base, size }) => address >= base && address < base + size);
  if (region === undefined) return null;
  const offset = address - region.base;
  const find = (at: number): string | undefined =>
    new RegExp(`(\\w+):${at.toString(16)}(?:\\s|$)`).exec(region.registers ?? '')?.[1];
  const register = find(offset) ?? find(offset & ~3);
  const name =
    register === undefined ? `offset 0x${offset.toString(16)} of ${region.name}` : `${region.name}.${register}`;
  return { region, name, isRegister: register !== undefined };
}

/** Names an address that lies in a mirror, with the fix; null if it does not. */
export function describeMirror(map: AddressMap, address: number): string | null {
  for (const { name, fix, target } of map.mirrors) {
    const behind = target(address);
    const place = behind === null ? null : placeOf(map, behind);
    if (behind !== null && place !== null) {
      return `that is ${name} of ${place.name} (${hex(behind)}), and the alias is not simulated. ${fix}`;
    }
  }
  return null;
}
