import type { OlderOp } from './older-op';

export const ASYNC_OPS: readonly OlderOp[] = [];
