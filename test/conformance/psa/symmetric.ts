import type { Handler } from './case';

export const symmetricHandlers: Record<string, Handler> = {};
