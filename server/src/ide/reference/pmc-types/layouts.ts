import type { PmcTypeEntries } from './entry';

export const layoutTypes: PmcTypeEntries = {
  LayoutEngine: {
    text: "Does the work of the library `Binary/Layout`. Use that library's class instead. Parrot has neither.",
    methods: {
      'describe(string text, string platform)': 'Adds the records of a text in the layout language.',
      'describe_c(string text, string platform)': 'Adds the structs of a text in C.',
      'read(string name, pmc source, int offset?) -> pmc':
        'Gives a record from a string, a ByteBuffer or a handle. A second result is the offset of its end.',
      'write(string name, pmc record, pmc target, int offset?) -> int':
        'Writes a record to a ByteBuffer or a handle, and gives its size.',
      'pack(string name, pmc record) -> string': "Gives a record's bytes as a binary string.",
      'size_of(string name) -> int': "Gives a record's size in bytes.",
      'offset_of(string name, string field) -> int': 'Gives the byte at which a field starts.',
    },
  },
};
