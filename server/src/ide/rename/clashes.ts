// Checks that a new name is not already in use.
import type { PirSymbol } from '../../analysis/symbols';
import type { Origin } from '../../source/origin';
import type { LinkedMentions } from '../names/linked-mentions';
import { macroMentions } from '../names/macro-mentions';
import { keysOf, type Namesake, Namesakes } from '../names/namesakes';
import type { Programs } from '../names/programs';
import { type FileRange, placeOf } from '../place';
import type { MacroMention, SymbolMention } from '../symbol-at';
import { describePlace, RenameRefusal } from './refusal';

export function clash(newName: string, place: FileRange): RenameRefusal {
  return new RenameRefusal(`'${newName}' is already in use, at ${describePlace(place)}.`);
}

export function checkBoundClash({ mentions, roots }: LinkedMentions, newName: string): void {
  const symbols = mentions.filter((mention) => mention.kind === 'symbol');
  const macros = mentions.filter((mention) => mention.kind === 'macro');
  for (const { analysis } of roots) {
    const constants = [...analysis.constants, ...analysis.subs.flatMap(({ body }) => body.globalConstants)];
    const rival =
      rivalSymbol(symbols, constants, newName) ??
      rivalMacro(macros, macroMentions(analysis.program), newName);
    if (rival) throw clash(newName, placeOf(rival));
  }
}

function rivalSymbol(
  mentions: readonly SymbolMention[],
  constants: readonly PirSymbol[],
  newName: string,
): Origin | undefined {
  if (mentions.length === 0) return undefined;
  const isLexical = mentions[0].symbol.kind === 'lexical';
  const subs = new Set(mentions.flatMap(({ sub }) => sub ?? []));
  const visible = [...[...subs].flatMap(({ body }) => body.symbols), ...constants];
  return visible.find(({ kind, name }) => name === newName && (kind === 'lexical') === isLexical)?.definition;
}

/** Labels have their own namespace. Everything else is written `.name`, and so may shadow another. */
function rivalMacro(
  mentions: readonly MacroMention[],
  all: readonly MacroMention[],
  newName: string,
): Origin | undefined {
  if (mentions.length === 0) return undefined;
  const isGlobal = ({ what }: MacroMention): boolean => what === 'macro' || what === 'constant';
  const owners = new Set(mentions.map(({ definition }) => definition));
  const [renamed] = mentions;
  const isRival = (other: MacroMention): boolean => {
    if (isGlobal(renamed) || isGlobal(other)) return isGlobal(renamed) && isGlobal(other);
    return owners.has(other.definition) && (other.what === 'label') === (renamed.what === 'label');
  };
  return all.find((other) => other.target.text === newName && isRival(other))?.target.origin;
}

/** Even a use of the new name is a clash, since it would come to mean what is renamed. */
export function checkGlobalClash(renamed: readonly Namesake[], programs: Programs, newName: string): void {
  const taken = new Namesakes(programs, newName).all;
  for (const { program, use } of renamed) {
    const keys = keysOf({ ...use, name: newName });
    const canMeet = (other: Namesake): boolean => {
      if (use.kind === 'method' || use.kind === 'namespace' || other.program === program) return true;
      return !use.isPrivate && !other.use.isPrivate && programs.runningWith(program).has(other.program);
    };
    const rival = taken.find(
      (other) => keysOf(other.use).some((key) => keys.includes(key)) && canMeet(other),
    );
    if (rival) throw clash(newName, rival.use);
  }
}
