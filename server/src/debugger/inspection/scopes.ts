import type { RegisterType } from '../../unit/operand';
import type { CompiledSub } from '../../unit/unit';
import { typeOfConstant, valueOfConstant } from '../../vm/codegen/operands';
import { vm } from '../../vm/current';
import { subNameOf } from '../../vm/exceptions/backtrace';
import type { Frame } from '../../vm/frame';
import type { ScopeInfo, SourceView } from '../protocol';
import { isSameRegister } from '../sources/callees';
import type { SourceMap } from '../sources/source-map';
import { hasWord } from '../sources/source-text';
import { functionNameOf } from './call-chain';
import { lexicalNames, type NamedRegister, namesAt } from './named-registers';
import { globalsOf, type NamedValue } from './values';

export interface Scope extends Omit<ScopeInfo, 'reference'> {
  readonly values: () => NamedValue[];
}

function valuesIn(frame: Frame, names: readonly NamedRegister[]): NamedValue[] {
  const { routine } = frame;
  return names.map(({ name, register }) => ({
    name,
    type: register.type,
    value: routine.read(frame, register),
    set: (value) => routine.write(frame, register, value),
    home: { sub: routine.compiled, register },
  }));
}

/** Bytecode keeps no names, so its registers go by their numbers. */
function registersOf({ variables, registerCounts }: CompiledSub): NamedRegister[] {
  if (variables.length > 0) return variables.filter(({ kind }) => kind === 'register');
  return (Object.keys(registerCounts) as RegisterType[]).flatMap((type) =>
    Array.from({ length: registerCounts[type] }, (_, index): NamedRegister => {
      return { name: `${type}${index}`, register: { kind: 'register', type, index } };
    }),
  );
}

function localsOf({ variables }: CompiledSub): NamedRegister[] {
  return variables.filter(({ kind }) => kind !== 'register');
}

/** The frame and those that enclose it, as far as they have lexicals. */
function lexicalFrames(start: Frame): Frame[] {
  const frames = new Set<Frame>();
  for (let frame: Frame | null = start; frame !== null && !frames.has(frame); frame = frame.outer)
    frames.add(frame);
  return [...frames].filter((frame) => frame.routine.lexicals.size > 0);
}

function isAmong(names: readonly NamedRegister[], { name, register }: NamedRegister): boolean {
  return names.some((other) => other.name === name && isSameRegister(other.register, register));
}

/** The source's names, then those of PIR that differ. */
function bothNames(inSource: readonly NamedRegister[], inPir: readonly NamedRegister[]): NamedRegister[] {
  return [...inSource, ...inPir.filter((each) => !isAmong(inSource, each))];
}

/** Every name that an expression can use, in either view. Of two that are the same, the first counts. */
export function variablesInScope(frame: Frame, sourceMap: SourceMap): NamedValue[] {
  const { compiled } = frame.routine;
  const locals = bothNames(namesAt(compiled, Math.max(frame.pc - 1, 0), sourceMap), localsOf(compiled));
  const lexicals = lexicalFrames(frame).flatMap((owner) => {
    const sub = owner.routine.compiled;
    const names = owner === frame ? sub.lexicals : bothNames(lexicalNames(sub, sourceMap), sub.lexicals);
    return valuesIn(owner, names);
  });
  return [...valuesIn(frame, [...locals, ...registersOf(compiled)]), ...lexicals];
}

function withoutHidden(values: readonly NamedValue[]): NamedValue[] {
  const seen = new Set<string>();
  return values.filter(({ name }) => !seen.has(name) && seen.add(name));
}

function scope(name: string, kind: Scope['kind'], values: Scope['values'], isClosed = false): Scope {
  return { name, kind, values, isClosed };
}

/** The editor opens the first scope, and compiled languages may keep all their variables in lexicals. */
function inOrder(locals: Scope, lexicals: readonly Scope[], areLocalsFirst: boolean): Scope[] {
  return areLocalsFirst ? [locals, ...lexicals] : [...lexicals, locals];
}

function pirScopes(frame: Frame): Scope[] {
  const { compiled } = frame.routine;
  const lexicals = lexicalFrames(frame).map((owner) => {
    const name = owner === frame ? 'Lexicals' : `Lexicals of ${subNameOf(owner) || 'an outer block'}`;
    return scope(name, 'other', () => valuesIn(owner, owner.routine.compiled.lexicals));
  });
  const locals = scope('Locals', 'locals', () => valuesIn(frame, localsOf(compiled)));
  return [
    ...inOrder(locals, lexicals, localsOf(compiled).length > 0),
    scope('Registers', 'registers', () => valuesIn(frame, registersOf(compiled))),
  ];
}

/** The user's variables, a scope for each function with its inline blocks, and then all that is the compiler's. */
function sourceScopes(frame: Frame, pc: number, sourceMap: SourceMap, sourceText: string): Scope[] {
  const { compiled } = frame.routine;
  const home = sourceMap.functionFrameOf(frame, 'annotated');
  const named = namesAt(compiled, pc, sourceMap);
  const locals = named.filter((local) => !isAmong(compiled.lexicals, local));

  const byFunction = new Map<Frame, { owner: Frame; names: readonly NamedRegister[] }[]>();
  for (const owner of lexicalFrames(frame)) {
    const all = lexicalNames(owner.routine.compiled, sourceMap);
    // A captured variable of this very sub is among the locals, for as long as it is in scope.
    const names = owner === frame ? all.filter((each) => isAmong(compiled.lexicals, each)) : all;
    const key = sourceMap.functionFrameOf(owner, 'annotated');
    if (names.length > 0) byFunction.set(key, [...(byFunction.get(key) ?? []), { owner, names }]);
  }
  const lexicals = [...byFunction].map(([owner, blocks]) => {
    const name = owner === home ? 'Lexicals' : `Lexicals of ${functionNameOf(owner, sourceMap)}`;
    const values = (): NamedValue[] =>
      withoutHidden(blocks.flatMap((block) => valuesIn(block.owner, block.names)));
    return scope(name, 'locals', values);
  });

  const localScope = scope('Locals', 'locals', () => valuesIn(frame, locals));
  const temporaries = [
    ...localsOf(compiled).filter((local) => !isAmong(locals, local)),
    ...registersOf(compiled),
  ];
  return [
    ...inOrder(
      localScope,
      lexicals,
      locals.some(({ name }) => hasWord(sourceText, name)),
    ),
    scope('Registers', 'registers', () => valuesIn(frame, temporaries), true),
  ];
}

/** `pc` is the index of the instruction that the frame is at. */
export function scopesOf(frame: Frame, pc: number, sourceMap: SourceMap, view: SourceView): Scope[] {
  const instruction = frame.routine.compiled.instructions[pc];
  const place = view === 'annotated' ? sourceMap.annotatedPlace(instruction) : undefined;
  const annotations = [...instruction.annotations].map(([name, constant]): NamedValue => {
    return { name, type: typeOfConstant(constant), value: valueOfConstant(constant) };
  });
  return [
    ...(place ? sourceScopes(frame, pc, sourceMap, place.text) : pirScopes(frame)),
    ...(annotations.length > 0
      ? [scope('Annotations', 'other', () => annotations, place !== undefined)]
      : []),
    scope('Globals', 'other', () => globalsOf(vm.rootNamespace), true),
  ];
}
