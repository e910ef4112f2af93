import type { OlderOp } from './older-op';

export const THREAD_OPS: readonly OlderOp[] = [];
