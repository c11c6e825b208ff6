/** What the record store needs from a chip's flash. */
export interface FlashBackEnd {
  sectorSize(): number;
  /** The address after the last one that the store may use. */
  end(): number;
  /** True if it succeeded. */
  program(bytes: Uint8Array, address: number): boolean;
  /** True if it succeeded. */
  erase(address: number): boolean;
  isProtected(address: number): boolean;
  /** Runs `change` with the flash's cache off. Absent if driverlib does that itself. */
  uncached?(change: () => boolean): boolean;
}
