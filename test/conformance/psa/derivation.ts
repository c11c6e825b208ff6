import type { Handler } from './case';

export const derivationHandlers: Record<string, Handler> = {};
