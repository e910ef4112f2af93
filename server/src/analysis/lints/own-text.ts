import type { Program } from '../../preprocess/program';
import type { Origin } from '../../source/origin';
import { type Passage, Span } from '../../source/span';
import type { SubBody } from '../sub-body';

export type IsOwn = (origin: Origin) => boolean;

/**
 * Tells whether text belongs to one sub alone. Lints skip text from a macro or an included fragment: another user
 * may need it, and a macro may repeat its arguments.
 */
export class OwnText {
  private callsByPassage: Map<Passage, Span[]> | undefined;

  constructor(private readonly program: Program) {}

  of({ header }: SubBody): IsOwn {
    return (origin) => {
      const { expansion } = origin;
      const isInSubsFile = expansion?.kind === 'include' && expansion === header.origin.expansion;
      return (expansion === undefined || isInSubsFile) && !this.isInMacroCall(origin);
    };
  }

  private isInMacroCall(origin: Origin): boolean {
    if (!(origin instanceof Span)) return false;
    this.callsByPassage ??= this.groupCalls();
    const calls = this.callsByPassage.get(origin.passage) ?? [];
    return calls.some(({ start, end }) => start <= origin.start && origin.start < end);
  }

  private groupCalls(): Map<Passage, Span[]> {
    const groups = new Map<Passage, Span[]>();
    for (const { definition, expansion } of this.program.macroCalls) {
      const { site } = expansion;
      if (definition.kind !== 'macro' || !(site instanceof Span)) continue;
      const group = groups.get(site.passage);
      if (group === undefined) groups.set(site.passage, [site]);
      else group.push(site);
    }
    return groups;
  }
}
