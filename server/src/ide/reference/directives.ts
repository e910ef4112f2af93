/** Where a line may stand. */
export type DirectivePlace = 'sub' | 'file' | 'macro' | 'anywhere';

export interface Directive {
  readonly usage: string;
  readonly place: DirectivePlace;
  /** In Markdown. */
  readonly text: string;
}

function directive(usage: string, place: DirectivePlace, text: string): [string, Directive] {
  return [usage.split(' ')[0], { usage, place, text }];
}

/** The directives of Parrot 8, by their name with its dot. */
export const DIRECTIVE_TABLE: ReadonlyMap<string, Directive> = new Map([
  directive(
    '.sub name :flags',
    'file',
    'Starts a sub, which `.end` closes. A program starts at its `:main` sub, or else its first.',
  ),
  directive('.end', 'sub', 'Closes a sub. Reaching it returns no values.'),
  directive('.pcc_sub :flags name:', 'file', 'Starts a sub in PASM, at a label.'),
  directive('.param type name :flags', 'sub', 'Declares a parameter, which receives the next argument.'),
  directive(
    '.local type name, ...',
    'sub',
    'Declares variables of type `int`, `num`, `string` or `pmc`, for the rest of the sub.',
  ),
  directive(
    ".lex 'name', variable",
    'sub',
    'Makes a variable a lexical, which inner subs reach with `find_lex` and `store_lex`.',
  ),
  directive(
    '.const type name = value',
    'anywhere',
    "Names a constant. With `'Sub'` as its type, the value is the id of a sub of this file.",
  ),
  directive('.globalconst type name = value', 'sub', 'Names a constant for this sub and all that follow it.'),
  directive(
    ".namespace ['name'; ...]",
    'file',
    'Puts the subs that follow in a namespace. `[]` is the top one of the language.',
  ),
  directive(
    ".HLL 'language'",
    'file',
    'Puts the subs that follow in a language, which has its own namespaces and type mappings.',
  ),
  directive(".loadlib 'library'", 'file', 'Loads a library of ops or PMC types while the file is compiled.'),
  directive(
    ".annotate 'key', value",
    'sub',
    "Attaches a value to the instructions that follow. Backtraces and the debugger use `'file'` and `'line'`.",
  ),
  directive('.return (value, ...)', 'sub', 'Returns values to the caller.'),
  directive(
    '.yield (value, ...)',
    'sub',
    'Returns values and makes the sub a coroutine: its next call continues here.',
  ),
  directive(
    '.tailcall sub(argument, ...)',
    'sub',
    "Calls a sub or method in this one's place, so that it returns to this sub's caller.",
  ),
  directive('.get_results (variable, ...)', 'sub', 'Receives the exception, as the first line of a handler.'),
  directive('.begin_call', 'sub', 'Starts a call written over several lines, up to `.end_call`.'),
  directive('.set_arg value :flags', 'sub', 'Adds an argument to the call that `.begin_call` started.'),
  directive('.invocant object', 'sub', 'Names the object of the method call that `.begin_call` started.'),
  directive(
    '.call sub',
    'sub',
    'Makes the call that `.begin_call` started. A second operand is the continuation to return to.',
  ),
  directive('.get_result variable :flags', 'sub', 'Receives the next value that `.call` returned.'),
  directive('.end_call', 'sub', 'Closes the call that `.begin_call` started.'),
  directive('.begin_return', 'sub', 'Starts a return written over several lines, up to `.end_return`.'),
  directive('.set_return value :flags', 'sub', 'Adds a value to the return that `.begin_return` started.'),
  directive('.end_return', 'sub', 'Returns the values given since `.begin_return`.'),
  directive('.begin_yield', 'sub', 'Starts a yield written over several lines, up to `.end_yield`.'),
  directive('.set_yield value :flags', 'sub', 'Adds a value to the yield that `.begin_yield` started.'),
  directive('.end_yield', 'sub', 'Yields the values given since `.begin_yield`.'),
  directive(".include 'path'", 'anywhere', 'Reads another file as if its text stood here.'),
  directive(
    '.macro name(parameter, ...)',
    'anywhere',
    'Defines text, up to `.endm`, that `.name(...)` stands for. In it, `.parameter` stands for an argument.',
  ),
  directive('.endm', 'macro', 'Closes a macro.'),
  directive('.macro_const name value', 'anywhere', 'Makes `.name` stand for a number, string or register.'),
  directive(
    '.macro_local type name',
    'macro',
    'Declares a variable, used as `.name`, that each call of the macro has for itself.',
  ),
  directive(
    '.label $name:',
    'macro',
    'Defines a label, used as `.$name`, that each call of the macro has for itself.',
  ),
]);

/** The older directives that are more than another spelling of a modern one. In Markdown. */
export const OLD_DIRECTIVE_TEXTS: ReadonlyMap<string, string> = new Map([
  ['.emit', 'Starts a block of PASM, up to `.eom`. Write a `.sub` now.'],
  ['.eom', 'Closes an `.emit` block. Write a `.sub` and its `.end` now.'],
  ['.HLL_map', "Replaces a core type in this language. Call the interpreter's `hll_map` method now."],
  ['.pragma', 'With `n_operators`, makes operators give new PMCs, as they now always do.'],
  ['.file', "Names the source file of the lines that follow. Write `.annotate 'file', name` now."],
  ['.line', "Gives the source line of the lines that follow. Write `.annotate 'line', number` now."],
  ['.endnamespace', 'Closes a namespace block. Write another `.namespace` line now.'],
  ['.constant', 'Names a constant. Write `.macro_const` now.'],
]);
