/**
 * Makes the function that turns a caller's operation into the union for a callback. In C they all share one
 * address. So the union has the operation's `members` too, and older callbacks use it as the operation.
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
