/** A compiler whose build lists its parts in src/gen_builtins.pir. Each part leans on what comes before it. */
export const unbuiltFiles = {
  '.gitignore': 'src/gen_*.pir\n',
  'abacus.pir': `.macro_const LANGUAGE 'abacus'
.HLL .LANGUAGE
.include 'src/gen_builtins.pir'

.sub main :main
    $I0 = 'double'(21)
    'show'($I0)
.end
`,
  'src/builtins/io.pir': `.namespace []
.sub 'show'
    .param int value
    .announce(value)
.end
`,
  'src/builtins/math.pir': `.namespace []
.sub 'double'
    .param int value
    value *= TWO
    .return (value)
.end
`,
  'src/classes/Counter.pir': `.namespace ['Counter']
.sub 'report' :method
    'show'(1)
.end
`,
  'src/classes/Object.pir': `.const int TWO = 2
.macro announce(what)
    print .LANGUAGE
    print ': '
    say .what
.endm
`,
};

export const builtList = ['classes/Object', 'classes/Counter', 'builtins/io', 'builtins/math']
  .map((name) => `.include 'src/${name}.pir'\n`)
  .join('');

export function fixtureOf(files: Record<string, string>) {
  return Object.entries(files)
    .map(([name, text]) => `//- /${name}\n${text}`)
    .join('');
}

/** The project with more files, and the cursor before the first such word of one. */
export function unbuiltAt(name: string, word: string, added: Record<string, string> = {}) {
  const files = { ...unbuiltFiles, ...added };
  return fixtureOf({ ...files, [name]: files[name].replace(word, () => `$0${word}`) });
}
