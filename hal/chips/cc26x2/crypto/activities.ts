import { WorkTimer } from '../../../core/time/work-timer';
import type { CryptoBlock } from './parts';

/** A piece of work that takes time, and stands still while the block has no clock. */
export class Task {
  /** What it is doing, for instruments. */
  work = '';
  private onDone: (() => void) | null = null;
  private readonly timer: WorkTimer;

  constructor(
    block: CryptoBlock,
    private readonly tasks: Tasks,
  ) {
    this.timer = new WorkTimer(block, () => {
      const { onDone } = this;
      this.onDone = null;
      onDone?.();
      tasks.showActivity();
    });
  }

  get running(): boolean {
    return this.onDone !== null;
  }

  /** @param computes - Whether an engine works on data in it, and so could stick. */
  start(work: string, cycles: number, onDone: () => void, computes = false): void {
    this.work = work;
    this.onDone = onDone;
    this.tasks.showActivity();
    this.timer.start(cycles, computes);
  }

  cancel(): void {
    if (!this.running) return;
    this.onDone = null;
    this.timer.cancel();
    this.tasks.showActivity();
  }
}

/** All the tasks of the block, which between them make up its activity. */
export class Tasks {
  private readonly all: Task[] = [];

  constructor(private readonly block: CryptoBlock) {}

  create(): Task {
    const task = new Task(this.block, this);
    this.all.push(task);
    return task;
  }

  showActivity(): void {
    let work = null;
    for (const task of this.all) if (task.running) work ??= task.work;
    this.block.setActivity(work);
  }
}
