// Completes from what the running interpreter holds.
import type { TypedValue } from '../debugger/inspection/values';
import { opNames } from '../opcodes/catalogue';
import { DIRECTIVES, PREPROCESSOR_DIRECTIVES } from '../syntax/directives';
import { vm } from '../vm/current';
import type { Frame } from '../vm/frame';
import type { Pmc } from '../vm/pmc/pmc';
import { builtInTypes } from '../vm/pmc/registry';
import { methodNames } from '../vm/suggestions/methods';
import { visibleNames } from '../vm/suggestions/variables';

export interface Completions {
  /** The end of the line, which each of `texts` would replace. */
  readonly typed: string;
  readonly texts: string[];
}

type Variables = ReadonlyMap<string, TypedValue>;

/** `line` ends at the cursor. */
export function completionsFor(line: string, variables: Variables, frame: Frame): Completions {
  const { typed, texts } = candidatesFor(line, variables, frame);
  return { typed, texts: [...new Set(texts)].filter((text) => text.startsWith(typed)).sort() };
}

function candidatesFor(line: string, variables: Variables, frame: Frame): Completions {
  const method = /(\$?\w+)\.((['"]?)\w*)$/.exec(line);
  const invocant = method && variables.get(method[1]);
  if (invocant?.type === 'P') {
    const [, , typed, given] = method as RegExpExecArray;
    const quote = given || (typed === '' ? "'" : '');
    return { typed, texts: methodNames(invocant.value as Pmc).map((name) => `${quote}${name}${quote}(`) };
  }

  const type = /\b(?:new|subclass|get_class|isa)\b[^'"]*((['"])\w*)$/.exec(line);
  if (type) {
    const classes = vm.types.registeredNames().filter((path) => path.length === 1);
    const names = [...builtInTypes.map(({ name }) => name), ...classes.flat()];
    return { typed: type[1], texts: names.map((name) => type[2] + name + type[2]) };
  }

  const typed = /[$.]?\w*$/.exec(line)?.[0] ?? '';
  if (typed.startsWith('.')) return { typed, texts: [...DIRECTIVES, ...PREPROCESSOR_DIRECTIVES] };
  const isAtOp = /^\s*(\S+\s*=\s*)?\w*$/.test(line);
  return {
    typed,
    texts: [...variables.keys(), ...visibleNames(frame, () => true), ...(isAtOp ? opNames() : [])],
  };
}
