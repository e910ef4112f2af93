// Flags, and the arguments and receivers that carry them.
import { compactList, NONE } from '../source/compact';
import { errorAt } from '../source/diagnostic';
import { lowerKey, lowerQuoted, lowerTarget, lowerTypeName, lowerValue } from './lower-operands';
import { isOldTypeName, refuse, wordAt } from './lower-operands';
import type { Lowering } from './lowering';
import type { Argument, ArgumentFlagName, Flag, Key, Name, Receiver } from './operand';
import type { ReceiverFlagName, StringLiteral, SubFlagName } from './operand';
import type { SyntaxNode } from './parser';
import { closestSpelling, didYouMean } from './spelling';

interface Takes {
  readonly least: number;
  readonly most: number;
  readonly description: string;
}

const NOTHING: Takes = { least: 0, most: 0, description: 'no argument' };
const MAYBE_STRING: Takes = { least: 0, most: 1, description: 'one string or none' };
const ONE_NAME: Takes = { least: 1, most: 1, description: 'one name in parentheses' };

export interface FlagSet<FlagName extends string> {
  readonly owner: string;
  readonly takes: Readonly<Record<FlagName, Takes>>;
}

export const SUB_FLAGS: FlagSet<SubFlagName> = {
  owner: 'a sub',
  takes: {
    main: NOTHING,
    load: NOTHING,
    init: NOTHING,
    immediate: NOTHING,
    postcomp: NOTHING,
    anon: NOTHING,
    lex: NOTHING,
    multi: { least: 0, most: Infinity, description: 'a list of types in parentheses' },
    tag: { least: 1, most: Infinity, description: 'a list of strings in parentheses' },
    outer: ONE_NAME,
    vtable: MAYBE_STRING,
    method: MAYBE_STRING,
    nsentry: MAYBE_STRING,
    instanceof: ONE_NAME,
    subid: MAYBE_STRING,
  },
};

const ARGUMENT_FLAGS: FlagSet<ArgumentFlagName> = {
  owner: 'an argument',
  takes: { flat: NOTHING, named: MAYBE_STRING, call_sig: NOTHING },
};

const RECEIVER_FLAGS: FlagSet<ReceiverFlagName> = {
  owner: 'a parameter or result',
  takes: { slurpy: NOTHING, optional: NOTHING, opt_flag: NOTHING, named: MAYBE_STRING, call_sig: NOTHING },
};

export const LOCAL_FLAGS: FlagSet<never> = { owner: 'a local', takes: {} };

/** Hints to a register allocator that Parrot no longer has. */
const DROPPED_FLAGS = new Set([':unique_reg', ':non_volatile']);
const BARE_SUB_FLAG = /^(@(MAIN|LOAD|IMMEDIATE|POSTCOMP|ANON|MULTI)|method)$/;
const DROPPED_BARE_FLAGS = new Set(['prototyped', 'non_prototyped']);

/** A misspelt flag is reported and then read as the one that was meant. */
export function lowerFlags<FlagName extends string>(
  lowering: Lowering,
  nodes: readonly SyntaxNode[],
  set: FlagSet<FlagName>,
): readonly Flag<FlagName>[] {
  if (nodes.length === 0) return NONE;
  const flags = nodes.flatMap((node) => {
    if (node.type !== 'flag') refuse(lowering, node, 'a flag');
    const [nameNode, ...args] = node.children;
    const name = flagName(lowering, nameNode, set);
    if (name === undefined) return [];

    const { least, most, description } = set.takes[name];
    const hasParentheses = node.end > nameNode.end;
    const parenthesesFit = hasParentheses === (name === 'multi' || args.length > 0);
    if (args.length < least || args.length > most || !parenthesesFit) {
      lowering.fail(node, `:${name} takes ${description}.`);
    }
    const origin = lowering.originOf(node);
    return { name, args: args.map((arg) => lowerFlagArgument(lowering, arg, name)), origin };
  });
  return compactList(flags);
}

function flagName<FlagName extends string>(
  lowering: Lowering,
  node: SyntaxNode,
  set: FlagSet<FlagName>,
): FlagName | undefined {
  let text = lowering.textOf(node);
  if (DROPPED_FLAGS.has(text) || DROPPED_BARE_FLAGS.has(text)) {
    lowering.reportOldForm(node, `Parrot 8 has no ${text}, and needs nothing in its place.`, '');
    return undefined;
  }
  if (BARE_SUB_FLAG.test(text)) {
    text = `:${text.replace('@', '').toLowerCase()}`;
    lowering.reportOldForm(node, `Parrot 8 spells this flag ${text}.`, text);
  }
  if (text[0] === ':' && Object.hasOwn(set.takes, text.slice(1))) return text.slice(1) as FlagName;

  const known = Object.keys(set.takes).map((name) => `:${name}`);
  const meant = closestSpelling(text, known);
  const message = `${text} is not a flag of ${set.owner}.${didYouMean(meant)}`;
  lowering.report({ ...errorAt(lowering.originOf(node), 'unknown-flag', message, 'syntax error'), meant });
  return meant?.slice(1) as FlagName | undefined;
}

function lowerFlagArgument(lowering: Lowering, node: SyntaxNode, flag: string): Name | StringLiteral | Key {
  if (node.type === 'identifier' && (flag === 'multi' || flag === 'outer')) return wordAt(lowering, node);
  if (flag === 'multi' && node.type === 'key') return lowerKey(lowering, node);
  if (flag === 'multi' && isOldTypeName(lowering, node)) return lowerTypeName(lowering, node);
  return lowerQuoted(lowering, node);
}

function namedBy(lowering: Lowering, flags: readonly Flag<string>[]): StringLiteral | undefined {
  const second = flags.filter(({ name, args }) => name === 'named' && args.length > 0).at(1);
  if (second !== undefined) {
    const parrotMessage = 'Named parameter with more than one name.';
    lowering.report(errorAt(second.origin, 'bad-flag', 'This value already has a name.', parrotMessage));
  }
  const name = flags.findLast((flag) => flag.name === 'named' && flag.args.length > 0)?.args[0];
  return name?.kind === 'string' ? name : undefined;
}

function arrowFlag(lowering: Lowering, name: SyntaxNode): Flag<'named'> {
  return { name: 'named', args: [], origin: lowering.originOf(name) };
}

export function lowerArgument(lowering: Lowering, { children }: SyntaxNode): Argument {
  const first = lowerValue(lowering, children[0]);
  if (children.length === 2 && children[1].type !== 'flag') {
    return {
      value: lowerValue(lowering, children[1]),
      flags: [arrowFlag(lowering, children[0])],
      passedAs: first,
    };
  }
  const flags = lowerFlags(lowering, children.slice(1), ARGUMENT_FLAGS);
  return { value: first, flags, passedAs: namedBy(lowering, flags) };
}

export function lowerReceiver(lowering: Lowering, { children }: SyntaxNode): Receiver {
  const hasArrow = children[0].type === 'string';
  const [targetNode, ...flagNodes] = hasArrow ? children.slice(1) : children;
  const target = lowerTarget(lowering, targetNode);
  const flags = lowerFlags(lowering, flagNodes, RECEIVER_FLAGS);
  if (!hasArrow) return { target, flags, passedAs: namedBy(lowering, flags) };
  const passedAs = lowerQuoted(lowering, children[0]);
  return { target, flags: [...flags, arrowFlag(lowering, children[0])], passedAs };
}
