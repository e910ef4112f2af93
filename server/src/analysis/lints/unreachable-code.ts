import type { Diagnostic } from '../../source/diagnostic';
import type { Origin } from '../../source/origin';
import type { Step } from '../steps';
import type { ControlFlow } from './control-flow';
import type { IsOwn } from './own-text';

/** These declare something, wherever they stand. */
const DECLARING_STEPS = new Set<Step['kind']>(['label', 'annotate', 'pmcConstant']);

/** One warning for each run of unreachable code. */
export function findUnreachableCode({ blocks, reachable }: ControlFlow, isOwn: IsOwn): Diagnostic[] {
  const stretches: Step[][] = [[]];
  for (const block of blocks) {
    const stretch = stretches[stretches.length - 1];
    if (reachable.has(block)) {
      if (stretch.length > 0) stretches.push([]);
      continue;
    }
    for (const step of block.steps) {
      if (!DECLARING_STEPS.has(step.kind) && isOwn(step.origin)) stretch.push(step);
    }
  }
  return stretches
    .filter((steps) => steps.length > 0)
    .map((steps) => ({
      code: 'unreachable-code',
      severity: 'warning',
      message: 'This code can never run.',
      origin: new Stretch(steps[0].origin, steps[steps.length - 1].origin),
      isUnnecessary: true,
    }));
}

/** A range between two origins. It moves with them when lines above are edited. */
class Stretch implements Origin {
  constructor(
    private readonly first: Origin,
    private readonly last: Origin,
  ) {}

  get file(): Origin['file'] {
    return this.first.file;
  }

  get range(): Origin['range'] {
    const last = this.last.file.path === this.file.path ? this.last : this.first;
    return { start: this.first.range.start, end: last.range.end };
  }

  get expansion(): Origin['expansion'] {
    return this.first.expansion;
  }
}
