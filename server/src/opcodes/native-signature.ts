/** The signature strings of `dlfunc` and `new_callback`, such as `"ipd"`: the result's letter, then one for each argument. */

/** What a letter stands for. Each name is that of a `DATATYPE_` constant in `datatypes.pasm`, in lower case. */
export type NativeTypeName =
  | 'void'
  | 'char'
  | 'short'
  | 'int'
  | 'long'
  | 'intval'
  | 'float'
  | 'double'
  | 'floatval'
  | 'cstr'
  | 'string'
  | 'ptr'
  | 'pmc'
  | 'pshort'
  | 'pint'
  | 'plong';

export interface SignatureLetter {
  readonly letter: string;
  readonly type: NativeTypeName;
  /** The type as C declares it. */
  readonly cType: string;
  /** The type that PIR passes or receives. `void` has none. */
  readonly pirType?: 'int' | 'num' | 'string' | 'pmc';
  readonly meaning: string;
}

export interface NativeSignature {
  readonly result: SignatureLetter;
  readonly parameters: readonly SignatureLetter[];
}

export interface SignatureFault {
  /** The index of the letter at fault, from 0. */
  readonly position: number;
  readonly cause: string;
}

export type ParsedSignature = { readonly signature: NativeSignature } | { readonly fault: SignatureFault };

const VOID: SignatureLetter = { letter: 'v', type: 'void', cType: 'void', meaning: 'no result' };

export const SIGNATURE_LETTERS: readonly SignatureLetter[] = [
  VOID,
  { letter: 'c', type: 'char', cType: 'char', pirType: 'int', meaning: 'an 8-bit integer' },
  { letter: 's', type: 'short', cType: 'short', pirType: 'int', meaning: 'a 16-bit integer' },
  { letter: 'i', type: 'int', cType: 'int', pirType: 'int', meaning: 'a 32-bit integer' },
  { letter: 'l', type: 'long', cType: 'long', pirType: 'int', meaning: "the platform's long integer" },
  { letter: 'I', type: 'intval', cType: 'int64_t', pirType: 'int', meaning: 'a 64-bit integer' },
  { letter: 'f', type: 'float', cType: 'float', pirType: 'num', meaning: 'a 32-bit float' },
  { letter: 'd', type: 'double', cType: 'double', pirType: 'num', meaning: 'a 64-bit float' },
  { letter: 'N', type: 'floatval', cType: 'double', pirType: 'num', meaning: 'a 64-bit float' },
  {
    letter: 't',
    type: 'cstr',
    cType: 'char *',
    pirType: 'string',
    meaning: 'text that ends with a zero byte',
  },
  {
    letter: 'p',
    type: 'ptr',
    cType: 'void *',
    pirType: 'pmc',
    meaning: 'the address that a struct, pointer or buffer holds',
  },
  {
    letter: '2',
    type: 'pshort',
    cType: 'short *',
    pirType: 'pmc',
    meaning: 'an Integer that the function may change',
  },
  {
    letter: '3',
    type: 'pint',
    cType: 'int *',
    pirType: 'pmc',
    meaning: 'an Integer that the function may change',
  },
  {
    letter: '4',
    type: 'plong',
    cType: 'long *',
    pirType: 'pmc',
    meaning: 'an Integer that the function may change',
  },
  {
    letter: 'S',
    type: 'string',
    cType: 'STRING *',
    pirType: 'string',
    meaning: 'a string, as an opaque handle',
  },
  { letter: 'P', type: 'pmc', cType: 'PMC *', pirType: 'pmc', meaning: 'a PMC, as an opaque handle' },
  { letter: 'O', type: 'pmc', cType: 'PMC *', pirType: 'pmc', meaning: 'the invocant, as an opaque handle' },
];

/** Gives the types of a `dlfunc` signature, or its first fault. An empty signature means `"v"`. */
export function parseNativeSignature(text: string): ParsedSignature {
  const letters: SignatureLetter[] = [];
  for (const character of text) {
    const position = letters.length;
    const letter = SIGNATURE_LETTERS.find((known) => known.letter === character);
    if (!letter) return { fault: { position, cause: `'${character}' is not a signature letter` } };
    if (letter === VOID && position > 0) {
      return {
        fault: {
          position,
          cause: "'v' is only for the result: a function with no arguments needs no letter for them",
        },
      };
    }
    letters.push(letter);
  }
  const [result = VOID, ...parameters] = letters;
  return { signature: { result, parameters } };
}
