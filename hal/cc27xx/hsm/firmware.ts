/** The image that the HSM boots from. */
export class HsmFirmware {
  readonly version = { major: 3, minor: 1, patch: 0 };
  readonly rollbackId = 0;

  /** Why the HSM cannot boot, and the mend, as a clause with no full stop; null if it can. */
  fault(): string | null {
    return null;
  }
}
