/** The place in a program from which a function was called. */
export interface CallSite {
  /** As a stack trace shows it: "at mainThread (app.ts:12:3)". */
  readonly text: string;
  readonly file: string;
  readonly line: number;
}

/** Where the running call of `callee` was made. It reads V8's stack trace. */
export function callSiteOf(callee: (...args: never[]) => unknown): CallSite {
  const trace: { stack?: string } = {};
  Error.captureStackTrace(trace, callee);
  const { stack = '' } = trace;
  const [, file = 'unknown', line = 0] = /^\s*at (?:.*? \()?(.+?):(\d+):\d+\)?$/m.exec(stack) ?? [];
  return { text: stack.split('\n')[1]?.trim() ?? 'in the application', file, line: Number(line) };
}
