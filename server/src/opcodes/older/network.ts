import type { OlderOp } from './older-op';

export const NETWORK_OPS: readonly OlderOp[] = [];
