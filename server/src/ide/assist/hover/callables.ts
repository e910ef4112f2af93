// Describes subs and methods.
import type { AnalysedSub } from '../../../analysis/analysis';
import { Span } from '../../../source/span';
import { type Callable, callableOf, signatureText } from '../callable';
import { code, type Documentation, plainText } from '../documentation';
import { quoted } from '../spelling';

const MAX_CANDIDATES = 5;

export function describeSub(sub: AnalysedSub): Documentation {
  const flags = [...sub.body.header.flags.values()].map(({ name, origin }) =>
    origin instanceof Span ? origin.text : `:${name}`,
  );
  return describeCallable(callableOf(sub), flags);
}

export function describeCallables(callables: readonly Callable[]): Documentation {
  const left = callables.length - MAX_CANDIDATES;
  const shown = callables.slice(0, MAX_CANDIDATES).flatMap((callable) => describeCallable(callable));
  return left > 0 ? [...shown, plainText(`And ${left} more of this name.`)] : shown;
}

function describeCallable(callable: Callable, flags: readonly string[] = []): Documentation {
  const path = callable.namespace.slice(1);
  const namespace = path.length > 0 ? `.namespace [${path.map(quoted).join('; ')}]\n` : '';
  return [code(namespace + [signatureText(callable), ...flags].join(' ')), ...callable.documentation()];
}
