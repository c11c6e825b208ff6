/**
 * Makes the function that turns a caller's operation into the union for a callback. As in C, where all of them share
 * one address, the union's own `members` are the operation's too, and older callbacks take it for the operation.
 * @param views - The union's names for the operation, besides `oneStepOperation`.
 */
export function unionMaker(
  members: readonly string[],
  views: readonly string[] = ['segmentedOperation'],
): (operation: object) => object {
  class OperationUnion {
    constructor(readonly oneStepOperation: object) {
      for (const view of views) Reflect.set(this, view, oneStepOperation);
    }
  }
  for (const member of members) {
    Object.defineProperty(OperationUnion.prototype, member, {
      get(this: OperationUnion): unknown {
        return Reflect.get(this.oneStepOperation, member);
      },
      set(this: OperationUnion, value: unknown) {
        Reflect.set(this.oneStepOperation, member, value);
      },
    });
  }
  // A callback may pass its union on to the next call.
  return (operation) => (operation instanceof OperationUnion ? operation : new OperationUnion(operation));
}
