/** A list of subscribers that may change while it is being walked. */
export class Listeners<T> {
  /** Replaced, never edited, so a walk sees the list as it was when it began. */
  all: readonly T[] = [];

  /** Subscribes, and returns the function that unsubscribes. */
  add(listener: T): () => void {
    this.all = [...this.all, listener];
    let subscribed = true;
    return () => {
      if (subscribed) this.all = this.all.toSpliced(this.all.indexOf(listener), 1);
      subscribed = false;
    };
  }
}
