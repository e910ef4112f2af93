import type { PmcTypeEntries } from './entry';

const SEGMENT_TYPE = 'Gives the type of segment, as in `packfile_segments.pasm`.';

export const packfileTypes: PmcTypeEntries = {
  Packfile: {
    text: 'A bytecode file, for reading or building piece by piece. Its string value is the bytes of the file.',
    methods: {
      'get_directory() -> PackfileDirectory': 'Gives its segments.',
      'pack() -> string': 'Gives the bytes of the file.',
      'unpack(string bytecode)': 'Reads the bytes of a file.',
      'view() -> PackfileView': 'Loads the file as it now stands, so that its subs can be called.',
    },
  },
  PackfileSegment: {
    text: 'The abstract parent of the segments of a bytecode file.',
    methods: {
      'get_directory() -> pmc': 'Gives the directory that it is in, or null.',
      'set_directory(pmc directory)': 'Notes the directory that it is in. Storing it in one does so too.',
    },
  },
  PackfileDirectory: { text: 'The segments of a bytecode file, by name.', parent: 'PackfileSegment' },
  PackfileRawSegment: {
    text: 'A segment of a bytecode file, as an array of words.',
    parent: 'PackfileSegment',
    methods: { 'type(int type?) -> int': `${SEGMENT_TYPE} With an argument, sets it first.` },
  },
  PackfileBytecodeSegment: {
    text: "The instructions of a bytecode file. Push an array of an op's full name and its operands to add one.",
    parent: 'PackfileRawSegment',
    methods: {
      'main_sub(int index?) -> int':
        "Gives the main sub's index among the PMC constants. With an argument, sets it first.",
      'opmap() -> PackfileOpMap': 'Gives the numbers of its ops.',
    },
  },
  PackfileDebug: {
    text: 'The source files of a bytecode file: by index, the offset of each as an integer and its name as a string.',
    parent: 'PackfileRawSegment',
  },
  PackfileConstantTable: {
    text: 'The floats, strings and PMCs of a bytecode file. Each kind has its own indexes.',
    parent: 'PackfileSegment',
    methods: {
      'num_count() -> int': 'Gives the number of floats.',
      'str_count() -> int': 'Gives the number of strings.',
      'pmc_count() -> int': 'Gives the number of PMCs.',
      'get_or_create_constant(pmc value) -> int':
        'Gives the index of a float, a string or a PMC, which it adds unless it has an equal one.',
      'add_tag_mapping(int pmc_index, int string_index)': 'Gives a sub the tag that a string names.',
      'set_main(int index)': "Flags a sub as `:main`. A file starts at its code segment's `main_sub`.",
      'type() -> int': SEGMENT_TYPE,
    },
  },
  PackfileAnnotations: {
    text: 'The annotations of a bytecode file, as an array.',
    parent: 'PackfileSegment',
    methods: { 'type() -> int': SEGMENT_TYPE },
  },
  PackfileAnnotation: {
    text: 'One annotation of a bytecode file. Assign an integer or a string to set its value.',
    methods: {
      'get_name() -> string': 'Gives its name, such as `line`.',
      'set_name(string name)': 'Sets its name.',
      'get_offset() -> int': 'Gives the word of the code from which it applies.',
      'set_offset(int offset)': 'Sets that word.',
      'get_pmc_value() -> pmc': 'Gives its value, which must be a PMC.',
      'set_pmc_value(pmc value)': 'Makes a PMC its value.',
      'get_type() -> int': 'Gives 0 for an integer value, 1 for a string and 2 for a PMC.',
    },
  },
  PackfileOpMap: {
    text: "The numbers that a bytecode file gives to its ops. Indexing by an op's full name gives it one.",
    methods: {
      'load_lib(string name) -> int': 'Lets it map the ops of a library, such as `math_ops`.',
      'oplibs() -> Hash': 'Gives a hash of the `OpLib` of each such library.',
    },
  },
  OpLib: {
    text: 'A library of ops, such as `core_ops`, indexed by full name or by number.',
    methods: {
      'op_family(string name) -> pmc': 'Gives an array of the variants of an op, or null.',
      'version() -> FixedIntegerArray': 'Gives the major and minor version of its bytecode format.',
    },
  },
  Opcode: {
    text: 'One variant of an op, as an `OpLib` gives it. As an array, it has the type of each operand.',
    methods: {
      'family_name() -> string': 'Gives its name without the operand types.',
      'jump() -> int': 'Says whether it may go on at an offset from itself.',
      'dirs() -> FixedIntegerArray':
        'Gives 1 for each operand that it reads, 2 if it writes it, and 3 for both.',
      'labels() -> FixedIntegerArray': 'Gives 1 for each operand that is a label, and 0 for the others.',
    },
  },
};
