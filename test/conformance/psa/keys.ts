import type { Handler } from './case';

export const keysHandlers: Record<string, Handler> = {};
