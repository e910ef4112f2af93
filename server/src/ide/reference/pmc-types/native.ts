import type { PmcTypeEntries } from './entry';

const AS_STRING = { 'as_string(string encoding?) -> string': 'Gives the C string that it points to.' };
const hook = (purpose: string): string =>
  `Sets or gives the C function that ${purpose}. This VM never calls it.`;

export const nativeTypes: PmcTypeEntries = {
  UnManagedStruct: {
    text: 'A C structure in memory that something else owns. Its initializer has a type, a count and an offset for each field.',
    methods: AS_STRING,
  },
  ManagedStruct: { text: 'A C structure that owns its memory.', parent: 'UnManagedStruct' },
  StructView: {
    text: 'The layout of a C structure, for reading and writing through a pointer: `view[pointer; field]`.',
    methods: {
      'size() -> int': 'Gives the size in bytes, without padding at the end.',
      'align() -> int': 'Gives the alignment in bytes.',
      'aligned_size() -> int': "Gives the size with its padding, as C's `sizeof` does.",
      'alloc(int count?) -> pmc':
        'Gives a `PtrObj` to zeroed memory for one structure, or for `count` of them.',
      'array_offs(pmc array, int index) -> pmc': 'Gives a `Ptr` to one structure of an array.',
      'elt_offs(pmc pointer, int field) -> pmc': 'Gives a `Ptr` to a field.',
      'get_shape() -> ResizableIntegerArray': 'Gives the numbers that describe the layout.',
    },
  },
  Pointer: { text: 'A native pointer, in its older form.' },
  Ptr: { text: 'A native pointer.', methods: AS_STRING },
  PtrBuf: { text: 'A native pointer with the size of what it points at.', parent: 'Ptr' },
  PtrObj: {
    text: 'A native pointer with functions to clone and free what it points at.',
    parent: 'PtrBuf',
    methods: {
      'clone_func(pmc function?) -> pmc': hook('clones it'),
      'mark_func(pmc function?) -> pmc': hook("marks it for Parrot's collector"),
      'destroy_func(pmc function?) -> pmc': hook('frees it'),
    },
  },
  NCI: {
    text: 'A native function that can be called, as `dlfunc` gives it.',
    methods: {
      'arity() -> int': 'Gives the number of its parameters.',
      'get_multisig() -> pmc': 'Gives null, as a C function has no `:multi` signature.',
    },
  },
  MappedByteArray: {
    text: 'A file mapped into memory, as an array of bytes.',
    methods: {
      'supported() -> int': 'Gives 1, since files can be mapped on every platform.',
      'open(string path, string mode?)': 'Maps a file, for reading or with the mode `rw` for writing too.',
      'close() -> int': 'Unmaps the file. Gives 0, or 1 if none was mapped.',
      'get_string(int position, int length, string encoding) -> string': 'Decodes `length` bytes.',
      'get_chars(int position, int count, string encoding) -> string': 'Decodes `count` characters.',
      'get_utf8(int position, int count) -> string': 'Decodes `count` characters of UTF-8.',
    },
  },
};
