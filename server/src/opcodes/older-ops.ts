// The ops, and forms of ops, that Parrot once had. They apply only where no form of Parrot 8 fits.
import { type OlderOp, own, same } from './older/older-op';
import { NETWORK_OPS } from './older/network';
import { THREAD_OPS } from './older/threads';
import { ASYNC_OPS } from './older/async';
import { type OpVariant, parseForm, variantsOf } from './op';

export type { OlderOp } from './older/older-op';

const makingNew = (modern: string, rightOperands: readonly string[]): OlderOp =>
  same(
    `n_${modern}`,
    '0.4',
    rightOperands.map((right) => `out PMC, invar PMC, ${right}`),
    `${modern} $1, $2, $3`,
  );

const NATIVE_TYPES = ['INT', 'NUM', 'STR'];
const ALL_TYPES = [...NATIVE_TYPES, 'PMC'];
const NUMBERS = ['in INT', 'in NUM', 'invar PMC'];
const BY_NAME = 'Name the type with a string or a key.';
const BY_ATTRIBUTE_NAME = 'Name the attribute with a string.';
const WITH_HANDLER = 'Call the clean-up code before each return, and from an exception handler.';
const WITH_ARRAY = 'Keep the values in an array, with push and pop.';

const GLOBALS: readonly OlderOp[] = [
  same('find_global', '0.9', ['out PMC, in STR'], 'get_global $1, $2'),
  same('find_global', '0.9', ['out PMC, in STR, in STR'], 'get_hll_global $1, [$2], $3'),
  same('find_global', '0.9', ['out PMC, in PMC, in STR'], 'get_hll_global $1, $2, $3'),
  same('store_global', '0.9', ['in STR, invar PMC'], 'set_global $1, $2'),
  same('store_global', '0.9', ['in STR, in STR, invar PMC'], 'set_hll_global [$1], $2, $3'),
  same('store_global', '0.9', ['in PMC, in STR, invar PMC'], 'set_hll_global $1, $2, $3'),
];

const OPERATORS: readonly OlderOp[] = [
  ...['add', 'sub', 'mul', 'div', 'fdiv', 'mod', 'cmod', 'pow'].map((op) => makingNew(op, NUMBERS)),
  ...['band', 'bor', 'bxor', 'shl', 'shr', 'lsr', 'repeat'].map((op) =>
    makingNew(op, ['in INT', 'invar PMC']),
  ),
  ...['and', 'or', 'xor'].map((op) => makingNew(op, ['invar PMC'])),
  makingNew('concat', ['in STR', 'invar PMC']),
  ...['abs', 'neg', 'not', 'bnot'].map((op) =>
    same(`n_${op}`, '0.9', ['out PMC, invar PMC'], `${op} $1, $2`),
  ),
  {
    ...own(
      'exchange',
      '2.0',
      ALL_TYPES.map((type) => `inout ${type}, inout ${type}`),
      'Swap the two through a third register.',
    ),
    becomes: ['set $T, $1', 'set $1, $2', 'set $2, $T'],
  },
];

/** The operands that `cmp` and the branching comparisons take, apart from two PMCs. */
const COMPARED = NATIVE_TYPES.flatMap((type) => [`in ${type}, in ${type}`, `invar PMC, in ${type}`]);
const MIXED_NUMBERS = ['in INT, in NUM', 'in NUM, in INT'];

/** Unless both operands were PMCs, the ending was ignored: their types decided how they were compared. */
const COMPARISONS: readonly OlderOp[] = ['str', 'num'].flatMap((ending) => [
  same(
    `cmp_${ending}`,
    '2.0',
    COMPARED.map((operands) => `out INT, ${operands}`),
    'cmp $1, $2, $3',
  ),
  ...['eq', 'ne', 'lt', 'le', 'gt', 'ge'].map((relation) =>
    same(
      `${relation}_${ending}`,
      '2.0',
      [...COMPARED, ...MIXED_NUMBERS].map((operands) => `${operands}, inconst LABEL`),
      `${relation} $1, $2, $3`,
    ),
  ),
]);

const STRINGS: readonly OlderOp[] = [
  same('concat', '2.0', ['inout STR, in STR'], 'concat $1, $1, $2'),
  same('chopn', '2.0', ['inout STR, in INT'], 'chopn $1, $1, $2'),
  ...['upcase', 'downcase', 'titlecase'].map((op) => same(op, '2.0', ['inout STR'], `${op} $1, $1`)),
  ...['bands', 'bors', 'bxors'].map((op) => same(op, '2.0', ['inout STR, in STR'], `${op} $1, $1, $2`)),
  same('bnots', '2.0', ['inout STR'], 'bnots $1, $1'),
  same('substr', '2.0', ['inout STR, in INT, in INT, in STR'], 'replace $1, $1, $2, $3, $4'),
  {
    ...own('substr', '2.0', ['out STR, inout STR, in INT, in INT, in STR'], 'Use substr and then replace.'),
    becomes: ['substr $T, $2, $3, $4', 'replace $2, $2, $3, $4, $5', 'set $1, $T'],
  },
  same('substr_r', '0.4', ['out STR, in STR, in INT, in INT'], 'substr $1, $2, $3, $4'),
  same('set', '2.0', ['out STR, invar STR, in INTKEY'], 'substr $1, $2, $3, 1'),
  same('set', '2.0', ['inout STR, in INTKEY, in STR'], 'replace $1, $1, $2, 1, $3'),
  same('trans_encoding', '2.0', ['inout STR, in INT'], 'trans_encoding $1, $1, $2'),
  same('trans_charset', '2.0', ['inout STR, in INT'], 'trans_encoding $1, $1, $2'),
  same('trans_charset', '2.0', ['out STR, in STR, in INT'], 'trans_encoding $1, $2, $3'),
  same('charset', '2.0', ['out INT, in STR'], 'encoding $1, $2'),
  own('charsetname', '2.0', ['out STR, in INT'], "Use encodingname, which says 'utf8' for 'unicode'."),
  own('find_charset', '2.0', ['out INT, in STR'], "Use find_encoding, with 'utf8' for 'unicode'."),
];

const CONTROL: readonly OlderOp[] = [
  same('clear_eh', '0.4', [''], 'pop_eh'),
  own('bsr', '0.9', ['inconst LABEL'], 'Use local_branch, with an array for the return addresses.'),
  own('ret', '0.9', [''], 'Use local_return, with the array given to local_branch.'),
  own('pushaction', '2.0', ['invar PMC'], WITH_HANDLER),
  own('pushmark', '2.0', ['in INT'], WITH_HANDLER),
  own('popmark', '2.0', ['in INT'], WITH_HANDLER),
  own('save', '0.4', [...NATIVE_TYPES.map((type) => `in ${type}`), 'invar PMC'], WITH_ARRAY),
  own(
    'restore',
    '0.4',
    ALL_TYPES.map((type) => `out ${type}`),
    WITH_ARRAY,
  ),
];

const TYPES: readonly OlderOp[] = [
  own('find_type', '0.4', ['out INT, in STR', 'out INT, in PMC'], BY_NAME),
  own('new', '0.9', ['out PMC, in INT', 'out PMC, in INT, in PMC'], BY_NAME),
  own('typeof', '0.9', ['out INT, invar PMC', 'out STR, in INT'], BY_NAME),
  own('classname', '0.4', ['out STR, invar PMC'], "Use typeof for an object, and a class's name method."),
  own('classoffset', '0.4', ['out INT, invar PMC, in STR'], BY_ATTRIBUTE_NAME),
  own('getattribute', '0.4', ['out PMC, invar PMC, in INT'], BY_ATTRIBUTE_NAME),
  own('setattribute', '0.4', ['invar PMC, in INT, invar PMC'], BY_ATTRIBUTE_NAME),
  {
    ...own(
      'getclass',
      '0.4',
      ['out PMC, in STR', 'out PMC, in PMC'],
      'Use get_class, which gives null for a class that does not exist.',
    ),
    becomes: ['get_class $1, $2'],
  },
];

export const OLDER_OPS: readonly OlderOp[] = [
  ...NETWORK_OPS,
  ...THREAD_OPS,
  ...ASYNC_OPS,
  ...GLOBALS,
  ...OPERATORS,
  ...COMPARISONS,
  ...STRINGS,
  ...CONTROL,
  ...TYPES,
];

const UNSUPPORTED_GROUPS: readonly (readonly [names: string, advice: string])[] = [
  ['new_pad push_pad pop_pad peek_pad', 'Declare lexicals with .lex.'],
  ['saveall restoreall savetop restoretop pushtopp poptopp', 'Each call of a sub has its own registers.'],
  ['entrytype rotate_up lookback', WITH_ARRAY],
  ['newsub', "Get a sub with .const 'Sub'."],
  ['compile', 'Call the compiler that compreg gives.'],
  ['pioctl', "Use the handle's methods."],
  ['print_item print_newline', 'Use print and say.'],
  ['rx_literal rx_oneof rx_is_d rx_is_w rx_is_s rx_zwa_atend', 'Use index, substr and is_cclass.'],
  ['jsr', 'Use local_branch.'],
];

/** Old ops that are recognised and can't be run, each with what to use in its place. */
export const UNSUPPORTED_OPS: ReadonlyMap<string, string> = new Map(
  UNSUPPORTED_GROUPS.flatMap(([names, advice]) => names.split(' ').map((name) => [name, advice] as const)),
);

export interface OlderVariant {
  readonly older: OlderOp;
  readonly variant: OpVariant;
}

const names = new Set(OLDER_OPS.map(({ name }) => name));
const variantsByName = new Map<string, readonly OlderVariant[]>();

export function olderVariantsNamed(name: string): readonly OlderVariant[] {
  if (!names.has(name)) return [];
  const variants = variantsByName.get(name) ?? OLDER_OPS.filter((op) => op.name === name).flatMap(derive);
  variantsByName.set(name, variants);
  return variants;
}

function derive(older: OlderOp): OlderVariant[] {
  return older.forms.flatMap((signature) => {
    const form = parseForm(older.name, signature, 'core');
    if (form === undefined) throw new Error(`the op catalogue has a bad form: ${older.name}(${signature})`);
    return variantsOf(form).map((variant) => ({ older, variant }));
  });
}
