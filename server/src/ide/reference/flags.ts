// What each flag does, in Markdown. The types make the compiler demand a text for every flag of the syntax.
import type { ArgumentFlagName, ReceiverFlagName, SubFlagName } from '../../syntax/statement';

const SUB_FLAGS: Record<SubFlagName, string> = {
  main: 'The program starts at this sub, which may take the command line as an array.',
  load: 'Runs the sub when its file is loaded by `load_bytecode`.',
  init: 'Runs the sub before the main one, when its file is run as a program.',
  immediate: 'Runs the sub as soon as it is compiled. What it returns takes its place as a constant.',
  postcomp: 'Runs the sub once its whole file is compiled, unless `load_bytecode` asked for that.',
  anon: 'Keeps the sub out of its namespace.',
  lex: 'Gives the sub a pad for lexicals although it declares none.',
  multi:
    '`:multi(type, ...)` makes the sub one of several of its name, chosen by the types of the arguments. `_` fits any.',
  tag: "`:tag('name', ...)` marks the sub, so that a `PackfileView` can find it.",
  outer: "`:outer('id')` nests the sub in an earlier one, whose lexicals it then sees.",
  vtable:
    "Overrides the vtable entry of the sub's name, or of `:vtable('name')`, for the class of this namespace. The object is `self`.",
  method:
    "Makes the sub a method of this namespace's class, under its own name or `:method('name')`. The object is `self`.",
  nsentry:
    "Also stores a method or vtable override in its namespace, under its own name or `:nsentry('name')`.",
  instanceof: "`:instanceof('class')` makes the sub an instance of that class.",
  subid: "`:subid('id')` gives the sub a unique id, by which `:outer` and `.const 'Sub'` name it.",
};

const ARGUMENT_FLAGS: Record<ArgumentFlagName, string> = {
  flat: "Passes an array's elements as separate values. With `:named`, passes a hash's entries as named ones.",
  named: "`:named('name')` passes the value by name, as `'name' => value` does.",
  call_sig: 'Passes a `CallContext` as the whole list of arguments.',
};

const RECEIVER_FLAGS: Record<ReceiverFlagName, string> = {
  slurpy: 'Collects the remaining values in an array. With `:named`, collects the named ones in a hash.',
  optional: 'The value may be left out, and is then null or 0.',
  opt_flag: 'Sets this `int` to 1 if the `:optional` value before it was passed, and otherwise to 0.',
  named: "Receives a value by name: the variable's own, or that of `:named('name')`.",
  call_sig: 'Receives all the values as one `CallContext`.',
};

/** A `receiver` is a parameter or a result. */
export type FlagOwner = 'sub' | 'argument' | 'receiver';

export const FLAG_TABLE: Readonly<Record<FlagOwner, ReadonlyMap<string, string>>> = {
  sub: new Map(Object.entries(SUB_FLAGS)),
  argument: new Map(Object.entries(ARGUMENT_FLAGS)),
  receiver: new Map(Object.entries(RECEIVER_FLAGS)),
};
