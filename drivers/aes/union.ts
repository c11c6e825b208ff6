/**
 * Makes the function that turns a caller's operation into the union for a callback. As in C, where all of them share
 * one address, the union's own `members` are the operation's too, and older callbacks take it for the operation.
 */
export function unionMaker(members: readonly string[]): (operation: object) => object {
  class OperationUnion {
    constructor(
      readonly oneStepOperation: object,
      readonly segmentedOperation: object,
    ) {}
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
  return (operation) => (operation instanceof OperationUnion ? operation : new OperationUnion(operation, operation));
}
