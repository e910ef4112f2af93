import { HASH_METHODS } from './collections';
import type { PmcTypeEntries } from './entry';

const COMPILE_OPTIONS = 'string path?, string target:, pmc outer_ctx:';

export const control: PmcTypeEntries = {
  Sub: {
    text: 'A sub, which can be called, stored and passed.',
    methods: {
      'get_namespace() -> pmc': 'Gives the namespace that it was defined in.',
      'get_lexinfo() -> pmc': 'Gives the `LexInfo` of its lexicals.',
      'get_subid() -> string': 'Gives its `:subid`, or else its name.',
      'get_multisig() -> pmc': 'Gives the types of its `:multi` flag.',
      'get_packfile() -> PackfileView': 'Gives the `PackfileView` of its file.',
      'get_outer() -> pmc': 'Gives its `:outer` sub, or null.',
      'set_outer(pmc outer)': 'Nests it in another sub.',
      'set_outer_ctx(pmc context)': 'Makes it see the lexicals of a call.',
      'arity() -> int': 'Gives the number of arguments that it requires.',
      'start_offs() -> int': 'Gives the offset at which its code starts.',
      'end_offs() -> int': 'Gives the offset at which its code ends.',
      'pf_flags() -> int': 'Gives the bits for flags such as `:main`, `:load` and `:anon`.',
      'comp_flags() -> int': 'Gives the bits for flags such as `:method` and `:init`.',
      '__get_regs_used(string set) -> int':
        'Gives how many registers of the set `I`, `N`, `S` or `P` it uses.',
    },
  },
  Coroutine: {
    text: 'A sub that yields, and continues there when it is called again.',
    parent: 'Sub',
    methods: {
      'reset()': 'Makes the next call start from the top.',
      'autoreset(int isOn?)': 'Makes it start again once it has ended.',
    },
  },
  MultiSub: {
    text: 'The `:multi` subs of one name. A call runs the one that fits best.',
    parent: 'ResizablePMCArray',
  },
  NativePCCMethod: {
    text: 'A method of a built-in type.',
    unsupportedMethods: { 'get_multisig() -> pmc': 'Gives the types by which it is dispatched.' },
  },
  Continuation: {
    text: 'A place in a running sub. Calling it continues there.',
    methods: {
      'caller() -> pmc': 'Gives the sub that it leads into.',
      'continuation() -> pmc': 'Gives the continuation to which that sub returns.',
    },
    unsupportedMethods: { 'rid() -> int': 'Gives the id of the run loop that it belongs to.' },
  },
  Exception: {
    text: "What `throw` throws. Its keys include `'message'`, `'type'`, `'severity'`, `'payload'` and `'resume'`.",
    methods: {
      'annotations(string name?) -> pmc':
        'Gives the annotations in force where it was thrown, or one of them.',
      'backtrace() -> ResizablePMCArray': 'Gives an array with the sub and annotations of each frame.',
      'backtrace_strings() -> ResizablePMCArray':
        'Gives the backtrace as text, once for each time that it was thrown.',
    },
  },
  ExceptionHandler: {
    text: 'A handler for `push_eh` that can choose what it catches. `set_label` says where it continues.',
    parent: 'Continuation',
    methods: {
      'can_handle(pmc exception) -> int': 'Says whether it would catch the exception.',
      'min_severity(int severity?) -> int': 'Gives or sets the lowest severity that it catches.',
      'max_severity(int severity?) -> int': 'Gives or sets the highest severity that it catches.',
      'handle_types(pmc types*)': 'Catches only these types, from `except_types.pasm`.',
      'handle_types_except(pmc types*)': 'Catches all but these types, from `except_types.pasm`.',
    },
  },
  CallContext: {
    text: 'One call of a sub: its arguments and its state.',
    methods: { 'backtrace(pmc from?) -> ResizablePMCArray': 'Gives an array of this call and its callers.' },
  },
  LexInfo: {
    text: 'The names and registers of the lexicals that a sub declares.',
    methods: { 'declare_lex_preg(string name, int register)': 'Names a register as a lexical.' },
    unsupportedMethods: HASH_METHODS,
  },
  LexPad: {
    text: 'The lexicals of one call, by name.',
    methods: {
      'get_lexinfo() -> pmc': "Gives the sub's `LexInfo`.",
      'register_type(string name) -> int': "Gives the number for a lexical's register type, or -1.",
    },
  },
  DynLexPad: { text: 'A pad to which lexicals can be added while the program runs.', library: 'dynlexpad' },
  ParrotInterpreter: {
    text: "The interpreter, as `getinterp` gives it. Keys such as `['sub'; 1]` reach the callers.",
    methods: {
      'recursion_limit(int limit?) -> int': 'Gives the limit on nested calls, and may set a new one.',
      'stdin_handle(pmc handle?) -> pmc': 'Gives standard input, and may replace it.',
      'stdout_handle(pmc handle?) -> pmc': 'Gives standard output, and may replace it.',
      'stderr_handle(pmc handle?) -> pmc': 'Gives standard error, and may replace it.',
      'hll_map(pmc core, pmc replacement)': 'Makes this language use its own class in place of a core type.',
      'getpid() -> int': 'Gives the id of the process.',
      'run_gc()': 'Asks for a garbage collection.',
      'current_task() -> pmc': 'Gives the task that is running.',
      'schedule(pmc task)': 'Starts a task or sub, as `schedule_local` does.',
      'schedule_proxied(pmc task, pmc proxy)':
        'The same as `schedule`, since tasks share one thread and need no proxies.',
    },
  },
  ParrotLibrary: { text: 'A native library, as `loadlib` gives it.' },
  IMCCompiler: {
    text: "The compiler that `compreg 'PIR'` gives.",
    methods: {
      [`compile(string source, ${COMPILE_OPTIONS}) -> PackfileView`]: 'Compiles text to a `PackfileView`.',
      [`compile_file(string file, ${COMPILE_OPTIONS}) -> PackfileView`]:
        'Compiles a file to a `PackfileView`.',
    },
    unsupportedMethods: { 'preprocess(string source)': 'Prints the text with its macros expanded.' },
  },
  PackfileView: {
    text: 'A compiled file and its subs.',
    methods: {
      'main_sub() -> pmc': 'Gives the sub at which the file starts.',
      'first_sub_in_const_table() -> pmc': 'Gives the first sub.',
      'all_subs() -> ResizablePMCArray': 'Gives an array of all the subs.',
      'subs_by_tag(string tag) -> ResizablePMCArray':
        "Gives an array of the subs with a tag, such as `'load'`.",
      'single_sub_by_tag(string tag) -> pmc': 'Gives the one sub with a tag.',
      'all_tags() -> ResizableStringArray': 'Gives an array of the tags in use.',
      'all_tagged_pmcs() -> Hash': 'Gives a hash of the subs of each tag.',
      'mark_initialized(string tag)': 'Notes that the subs with a tag have been run.',
      'is_initialized(string tag) -> int': 'Says whether that has been noted.',
      'serialize() -> string': 'Gives the file as bytecode.',
      'serialized_size() -> int': 'Gives the size of that bytecode, in bytes.',
      'deserialize(string bytecode)': 'Reads bytecode from a string.',
      'read_from_file(string path)': 'Reads a bytecode file.',
      'write_to_file(string path)': 'Writes a bytecode file.',
    },
    unsupportedMethods: {
      'constant_counts() -> pmc': 'Gives how many constants of each kind it has.',
      'get_version() -> string': 'Gives the version of its bytecode format.',
    },
  },
  ImageIOFreeze: { text: 'Writes the PMC assigned to it as the string that `freeze` gives.' },
  ImageIOThaw: { text: 'Rebuilds a PMC from the frozen string assigned to it.' },
  ImageIOSize: { text: 'Works out how many bytes a PMC takes when frozen.' },
  ImageIOStrings: { text: 'Collects the strings that freezing a PMC would write.' },
};
