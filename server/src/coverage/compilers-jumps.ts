import type { CompiledSub } from '../unit/unit';
export function compilersJumpsIn(sub: CompiledSub): Set<number> { return new Set(); }
