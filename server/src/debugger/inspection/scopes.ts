import type { Register, RegisterType } from '../../unit/operand';
import type { CompiledSub } from '../../unit/unit';
import { typeOfConstant, valueOfConstant } from '../../vm/codegen/operands';
import { vm } from '../../vm/current';
import { subNameOf } from '../../vm/exceptions/backtrace';
import type { Frame } from '../../vm/frame';
import type { ScopeInfo } from '../protocol';
import { globalsOf, type NamedValue } from './values';

export interface Scope extends Omit<ScopeInfo, 'reference'> {
  readonly values: () => NamedValue[];
}

interface NamedRegister {
  readonly name: string;
  readonly register: Register;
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

function localsOf(frame: Frame): NamedValue[] {
  return valuesIn(
    frame,
    frame.routine.compiled.variables.filter(({ kind }) => kind !== 'register'),
  );
}

function lexicalsOf(frame: Frame): NamedValue[] {
  return valuesIn(frame, frame.routine.compiled.lexicals);
}

/** The frame and those that enclose it, as far as they have lexicals. */
function lexicalFrames(start: Frame): Frame[] {
  const frames = new Set<Frame>();
  for (let frame: Frame | null = start; frame !== null && !frames.has(frame); frame = frame.outer)
    frames.add(frame);
  return [...frames].filter((frame) => frame.routine.lexicals.size > 0);
}

/** Every name that an expression can use. Of two that are the same, the first counts. */
export function variablesInScope(frame: Frame): NamedValue[] {
  const registers = valuesIn(frame, registersOf(frame.routine.compiled));
  return [...localsOf(frame), ...registers, ...lexicalFrames(frame).flatMap(lexicalsOf)];
}

/** `pc` is the index of the instruction that the frame is at. */
export function scopesOf(frame: Frame, pc: number): Scope[] {
  const { compiled } = frame.routine;
  const lexicals = lexicalFrames(frame).map((owner): Scope => {
    const name = owner === frame ? 'Lexicals' : `Lexicals of ${subNameOf(owner) || 'an outer block'}`;
    return { name, kind: 'other', values: () => lexicalsOf(owner) };
  });
  const annotations = [...compiled.instructions[pc].annotations].map(([name, constant]): NamedValue => {
    return { name, type: typeOfConstant(constant), value: valueOfConstant(constant) };
  });
  const locals: Scope = { name: 'Locals', kind: 'locals', values: () => localsOf(frame) };
  // The editor opens the first scope, and compiled languages keep their variables in lexicals.
  const named = localsOf(frame).length === 0 ? [...lexicals, locals] : [locals, ...lexicals];
  return [
    ...named,
    { name: 'Registers', kind: 'registers', values: () => valuesIn(frame, registersOf(compiled)) },
    ...(annotations.length > 0
      ? [{ name: 'Annotations', kind: 'other' as const, values: () => annotations }]
      : []),
    { name: 'Globals', kind: 'large', values: () => globalsOf(vm.rootNamespace) },
  ];
}
