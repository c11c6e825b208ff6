import { WorkTimer } from '../../../core/time/work-timer';
import type { CryptoBlock } from './parts';

/** A piece of work that takes time. It is paused while the block has no clock. */
export class Activity {
  /** What it is doing, for instruments. */
  work = '';
  private onDone: (() => void) | null = null;
  private readonly timer: WorkTimer;

  constructor(
    block: CryptoBlock,
    private readonly activities: Activities,
  ) {
    this.timer = new WorkTimer(block, () => {
      const { onDone } = this;
      this.onDone = null;
      onDone?.();
      activities.showActivity();
    });
  }

  get running(): boolean {
    return this.onDone !== null;
  }

  /** @param computes - Whether an engine works on data in it, and so could stick. */
  start(work: string, cycles: number, onDone: () => void, computes = false): void {
    this.work = work;
    this.onDone = onDone;
    this.activities.showActivity();
    this.timer.start(cycles, computes);
  }

  cancel(): void {
    if (!this.running) return;
    this.onDone = null;
    this.timer.cancel();
    this.activities.showActivity();
  }
}

/** All the activities of the block. It reports the first one that is running. */
export class Activities {
  private readonly all: Activity[] = [];

  constructor(private readonly block: CryptoBlock) {}

  create(): Activity {
    const activity = new Activity(this.block, this);
    this.all.push(activity);
    return activity;
  }

  showActivity(): void {
    let work = null;
    for (const activity of this.all) if (activity.running) work ??= activity.work;
    this.block.setActivity(work);
  }
}
