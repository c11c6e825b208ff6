// Jest's jsdom environment has neither of the text classes as a global.
import { TextEncoder } from 'node:util';

export { TextDecoder } from 'node:util';

/** Lends the global to a library that uses it as it loads. */
export function withTextEncoder<T>(load: () => T): T {
  if ('TextEncoder' in globalThis) return load();
  Object.assign(globalThis, { TextEncoder });
  try {
    return load();
  } finally {
    Reflect.deleteProperty(globalThis, 'TextEncoder');
  }
}
