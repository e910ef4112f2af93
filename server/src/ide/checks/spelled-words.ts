// Counts the words in a program's strings. A name that code can't be seen to define may still be spelled in it, in a
// list of names to make or to import.
import type { Step } from '../../analysis/steps';
import type { AnyOperand } from '../model/constants';
import type { Code, Module } from '../model/code-module';

/** These only look a name up, or print it. */
const USES_ONLY =
  /^(get_\w*global|find_\w+|store_lex|[gs]etattribute|new|root_new|isa|get_class|load_bytecode|print|say|printerr|die)$/;

export interface Spellings {
  /** In strings that may be data. */
  readonly asData: Set<string>;
  /** How often each name is looked up. */
  readonly lookUps: Map<string, number>;
}

const spellingsByCode = new WeakMap<Code, { data: string[]; lookUps: string[] }>();

function stringsIn(operand: AnyOperand): string[] {
  if (operand?.kind === 'key' || operand?.kind === 'index') return operand.parts.flatMap(stringsIn);
  if (operand?.kind === 'subReference') return [operand.name.value];
  return operand?.kind === 'string' ? [operand.value] : [];
}

function spellingsIn(steps: readonly Step[]): { data: string[]; lookUps: string[] } {
  const data: string[] = [];
  const lookUps: string[] = [];
  for (const step of steps) {
    if (step.kind === 'op') {
      (USES_ONLY.test(step.op.form.name) ? lookUps : data).push(...step.operands.flatMap(stringsIn));
    } else if (step.kind === 'call') {
      lookUps.push(...stringsIn(step.callee));
      data.push(...step.args.flatMap(({ value }) => stringsIn(value)));
    }
  }
  return { data: data.flatMap((text) => [text, ...text.split(/[\s,;'"()]+|::/)]), lookUps };
}

export function spellingsOf({ subs }: Module): Spellings {
  const spellings: Spellings = { asData: new Set(), lookUps: new Map() };
  for (const { code } of subs) {
    const own = spellingsByCode.get(code) ?? spellingsIn(code.steps);
    spellingsByCode.set(code, own);
    for (const word of own.data) spellings.asData.add(word);
    for (const name of own.lookUps) spellings.lookUps.set(name, (spellings.lookUps.get(name) ?? 0) + 1);
  }
  return spellings;
}
