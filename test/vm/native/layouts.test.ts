import fc from 'fast-check';
import { assertPrints } from '../run-pir';
import { outputOfC, useFolder } from './c-compiler';
import { DATA_TYPES, initializer, integers, say } from './initializer';

const C_TYPES = {
  ...{
    CHAR: 'char',
    SHORT: 'short',
    INT: 'int',
    LONG: 'long',
    LONGLONG: 'long long',
    UCHAR: 'unsigned char',
  },
  ...{ UINT16: 'uint16_t', INT32: 'int32_t', UINT64: 'uint64_t', FLOAT: 'float', DOUBLE: 'double' },
  ...{ INTVAL: 'int64_t', PTR: 'void *', CSTR: 'char *' },
};

const type = fc.constantFrom(...Object.keys(C_TYPES));
const sample = (arbitrary) => fc.sample(arbitrary, { seed: 1, numRuns: 40 });

describe("struct layouts, against the C compiler's", () => {
  const folder = useFolder();

  /** Each case has C declarations, the C values that are expected, and PIR that prints ours. */
  function compare(cases) {
    const blocks = cases.map(
      ({ declarations, values }) =>
        `{ ${declarations} ${values.map((value) => `printf("%d\\n", (int)(${value}));`).join(' ')} }`,
    );
    const headers = ['stddef', 'stdint', 'stdio'].map((name) => `#include <${name}.h>\n`).join('');
    const expected = outputOfC(`${headers}int main(void) { ${blocks.join('\n')} }`, folder());
    return assertPrints([DATA_TYPES, ...cases.map(({ pir }) => pir)].join('\n'), expected);
  }

  it('agree for a ManagedStruct with arrays and a nested struct', () => {
    const fields = fc.array(fc.tuple(type, fc.integer({ min: 1, max: 3 })), { minLength: 1, maxLength: 5 });
    const named = (list, prefix) => list.map((field, index) => [prefix + index, ...field]);
    const members = (list) =>
      list.map(([name, type, count]) => `${C_TYPES[type]} ${name}[${count}];`).join(' ');
    const cases = sample(fc.tuple(fields, fields)).map(([outerFields, innerFields]) => {
      const [outer, inner] = [named(outerFields, 'a'), named(innerFields, 'b')];
      const all = [...outer, ['in', 'STRUCT', 0, '$P1']];
      const last = inner.at(-1)[0];
      return {
        declarations: `struct i { ${members(inner)} }; struct o { ${members(outer)} struct i in; } o;`,
        values: [
          ...all.map(([name]) => `offsetof(struct o, ${name})`),
          `offsetof(struct o, in.${last}) + sizeof o.in.${last}`,
        ],
        pir: `${initializer('$P0', ...inner)}
          $P1 = new 'UnManagedStruct', $P0
          ${initializer('$P2', ...all)}
          $P3 = new 'ManagedStruct', $P2
          ${say('I', ...all.map((_, index) => `$P2[${3 * index + 2}]`), '$P3')}`,
      };
    });
    return compare(cases);
  });

  it('agree for a StructView of a struct or a union', () => {
    const shapes = fc.tuple(
      fc.constantFrom('struct', 'union'),
      fc.array(type, { minLength: 1, maxLength: 6 }),
    );
    const cases = sample(shapes).map(([kind, types]) => {
      const offsets = types.map(
        (_, index) => `$P3 = $P1.'elt_offs'($P2, ${index})\n$I1 = get_addr $P3\n${say('I', '$I1 - $I0')}`,
      );
      return {
        declarations: `typedef ${kind} { ${types.map((name, index) => `${C_TYPES[name]} f${index};`).join(' ')} } s;`,
        values: ['sizeof(s)', '_Alignof(s)', ...types.map((_, index) => `offsetof(s, f${index})`)],
        pir: `${integers('$P0', kind.toUpperCase(), types.length, ...types)}
          $P1 = new 'StructView', $P0
          ${say('I', "$P1.'aligned_size'()", "$P1.'align'()")}
          $P2 = $P1.'alloc'()
          $I0 = get_addr $P2
          ${offsets.join('\n')}`,
      };
    });
    return compare(cases);
  });
});
