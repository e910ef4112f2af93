// C's reserved words: those that are ignored, and those that are refused.
import { descriptionError } from '../errors';
import type { Tokens } from '../tokens';
import { SCALAR_KEYWORDS } from './scalars';

const QUALIFIERS: ReadonlySet<string> = new Set(['const', 'volatile', 'restrict']);
const OTHER_KEYWORDS: ReadonlySet<string> = new Set(['struct', 'typedef', 'void']);
const UNSUPPORTED: ReadonlySet<string> = new Set(
  `union enum static extern register auto inline sizeof typeof alignas _Alignas _Atomic _Complex _Static_assert
  static_assert _Pragma __pragma __attribute__ __declspec __extension__ __int128`.split(/\s+/),
);

export function skipQualifiers(tokens: Tokens): void {
  while (QUALIFIERS.has(tokens.next)) tokens.take();
}

export function refuseUnsupported({ next, line }: Tokens): void {
  if (next === '#') throw descriptionError(line, 'preprocessor lines are not supported');
  if (UNSUPPORTED.has(next)) throw descriptionError(line, `'${next}' is not supported`);
}

export function takeIdentifier(tokens: Tokens): string {
  refuseUnsupported(tokens);
  const isKeyword = [QUALIFIERS, OTHER_KEYWORDS, SCALAR_KEYWORDS].some((words) => words.has(tokens.next));
  if (isKeyword) throw tokens.unexpected('a name');
  return tokens.takeName('a name');
}
