import type { AnalysedSub } from './analysis';
import type { Lexical, SubReference } from './symbols';

/** Finds the subs of one program. Each table is built when it is first needed. */
export class SubIndex {
  private ids: Map<string, AnalysedSub[]> | undefined;
  private names: Map<string, AnalysedSub[]> | undefined;
  /** By name, and then by namespace. Only the names that several subs share are here. */
  private readonly sharedNames = new Map<string, Map<string, AnalysedSub[]>>();

  constructor(private readonly subs: readonly AnalysedSub[]) {}

  /** In any namespace, in source order. */
  named(name: string): readonly AnalysedSub[] {
    this.names ??= groupBy(this.subs, (sub) => sub.body.header.name.value);
    return this.names.get(name) ?? [];
  }

  withId(id: string): AnalysedSub | undefined {
    this.ids ??= groupBy(this.subs, (sub) => sub.body.header.id);
    return this.ids.get(id)?.[0];
  }

  /** The first sub of that name in the caller's namespace. */
  calledAs(name: string, caller: AnalysedSub): AnalysedSub | undefined {
    return this.inNamespaceOf(caller, name).at(0);
  }

  /** The subs with this one's name and namespace, itself included. */
  namesakesOf(sub: AnalysedSub): readonly AnalysedSub[] {
    return this.inNamespaceOf(sub, sub.body.header.name.value);
  }

  /** An outer sub must come first. */
  resolve({ usedAs, name }: SubReference, from: AnalysedSub): AnalysedSub | undefined {
    if (usedAs === 'call') return this.calledAs(name.value, from);
    const found = this.withId(name.value);
    return usedAs === 'outer' && found !== undefined && found.index > from.index ? undefined : found;
  }

  outerOf(sub: AnalysedSub): AnalysedSub | undefined {
    const { outer } = sub.body.header;
    return outer && this.resolve(outer, sub);
  }

  /** What `find_lex` finds by this name: in the sub, or else in its outer subs. */
  findLexical(name: string, from: AnalysedSub): Lexical | undefined {
    for (let sub = from; ;) {
      const lexical = sub.body.lexicals.get(name);
      const outer = this.outerOf(sub);
      if (lexical !== undefined || outer === undefined || outer === sub) return lexical;
      sub = outer;
    }
  }

  private inNamespaceOf(member: AnalysedSub, name: string): readonly AnalysedSub[] {
    const named = this.named(name);
    if (named.length <= 1) return named.filter((sub) => sharesNamespace(sub, member));
    const byNamespace = this.sharedNames.get(name) ?? groupBy(named, namespaceKeyOf);
    this.sharedNames.set(name, byNamespace);
    return byNamespace.get(namespaceKeyOf(member)) ?? [];
  }
}

function groupBy(
  subs: readonly AnalysedSub[],
  keyOf: (sub: AnalysedSub) => string,
): Map<string, AnalysedSub[]> {
  const groups = new Map<string, AnalysedSub[]>();
  for (const sub of subs) {
    const group = groups.get(keyOf(sub));
    if (group === undefined) groups.set(keyOf(sub), [sub]);
    else group.push(sub);
  }
  return groups;
}

function namespaceKeyOf({ namespace }: AnalysedSub): string {
  return JSON.stringify(namespace.map(({ value }) => value));
}

function sharesNamespace({ namespace: left }: AnalysedSub, { namespace: right }: AnalysedSub): boolean {
  return left.length === right.length && left.every((part, index) => part.value === right[index].value);
}
