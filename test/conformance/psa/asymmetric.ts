import type { Handler } from './case';

export const asymmetricHandlers: Record<string, Handler> = {};
