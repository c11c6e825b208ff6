// Jest's jsdom environment has neither of the text classes as a global.
import { TextEncoder } from 'node:util';

export { TextDecoder } from 'node:util';

export const toUtf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Defines the global while a library loads that needs it. */
export function withTextEncoder<T>(load: () => T): T {
  if ('TextEncoder' in globalThis) return load();
  Object.assign(globalThis, { TextEncoder });
  try {
    return load();
  } finally {
    Reflect.deleteProperty(globalThis, 'TextEncoder');
  }
}
