/** The tally of one set of cases. */
export class CaseSet {
  passed = 0;
  readonly failures: string[] = [];
  readonly skipped = new Map<string, number>();

  constructor(readonly name: string) {}

  /** Runs a case, which fails by throwing. */
  check(title: string, run: () => void) {
    try {
      run();
      this.passed++;
    } catch (error) {
      this.failures.push(`${title}: ${error instanceof Error ? error.message : String(error)}`);
    }
  }

  skip(reason: string) {
    this.skipped.set(reason, (this.skipped.get(reason) ?? 0) + 1);
  }
}

/** Runs a family of sets on the data under `root`. */
export type Suite = (root: string) => CaseSet[];
