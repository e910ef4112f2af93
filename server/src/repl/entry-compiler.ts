// Compiles an entry behind lines that declare what the earlier ones left, and hides those lines from the user.
import { type Reading, readingsOf, RESULT, TYPE_WORDS } from '../debugger/expressions/pir-form';
import { CompileError, type UnitLoader } from '../unit/loader';
import type { RegisterType } from '../unit/operand';
import type { Origin, Unit } from '../unit/unit';

const ENTRY_SUB = '(entry)';

/** The ops that programs take for granted. */
const USUAL_LIBRARIES = ['io_ops', 'math_ops', 'trans_ops', 'bit_ops', 'sys_ops'];
const ASSIGNMENT = /^\s*[$\w]+\s*(\[.*\])?\s*(\*\*|<<|>>>?|[-+*/%.&|~])?=(?!=)/;

export class EntryCompiler {
  private readonly settings = USUAL_LIBRARIES.map((name) => `.loadlib '${name}'`);
  /** The `.const` line of each constant, by its name. */
  private readonly constants = new Map<string, string>();
  private count = 0;

  constructor(private readonly loader: UnitLoader) {}

  compileDefinitions(text: string): Unit {
    this.count++;
    return this.compileBehind(this.settings, text, '');
  }

  /** Gives an empty unit, which loads what the setting names. */
  addSetting(text: string): Unit {
    const unit = this.compileDefinitions(text);
    this.settings.push(...text.split('\n'));
    return unit;
  }

  /** The unit's one sub has the variable `RESULT` if the text is an expression. `types` has the variables so far. */
  compileCode(text: string, types: ReadonlyMap<string, RegisterType>): Unit {
    this.count++;
    const words = text.match(/\$?\w+/g) ?? [];
    const declared = declaredNames(text);
    const declarations = [
      ...[...this.constants].filter(([name]) => !declared.includes(name)).map(([, line]) => line),
      ...[...types]
        .filter(([name]) => !name.startsWith('$') && !declared.includes(name))
        .map(([name, type]) => `.local ${TYPE_WORDS[type]} ${name}`),
    ];
    const firstType = words.map((word) => types.get(word)).find((type) => type !== undefined);
    let firstError: unknown;
    for (const { body, type } of readingsFor(text, firstType)) {
      const result = type === undefined ? [] : [`.local ${TYPE_WORDS[type]} ${RESULT}`];
      const head = [...this.settings, `.sub '${ENTRY_SUB}' :anon`, ...declarations, ...result];
      try {
        const unit = this.compileBehind(head, body, '__done:\n.end\n');
        this.rememberConstant(text, declared);
        return unit;
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
        firstError ??= error;
      }
    }
    throw firstError;
  }

  private rememberConstant(text: string, declared: readonly string[]): void {
    for (const name of declared) this.constants.delete(name);
    if (/^\s*\.(global)?const\b[^\n]*$/.test(text)) this.constants.set(declared[0], text);
  }

  private compileBehind(head: readonly string[], text: string, tail: string): Unit {
    const name = `entry ${this.count}`;
    try {
      const unit = this.loader.compileText([...head, text, tail].join('\n'), name, 'pir');
      return withLinesShifted(unit, head.length);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      // Parrot's own lines are for programs to match on, and a column may be that of a line which we have made.
      const report = error.message
        .replace(/^(error:imcc:|\t).*\n/gm, '')
        .replace(
          new RegExp(`${name}:(\\d+):\\d+`, 'g'),
          (_, line) => `${name}:${Math.max(line - head.length, 1)}`,
        );
      throw new CompileError(report, { cause: error });
    }
  }
}

/** In the order to try them. The first one's error is shown if none compiles. */
function readingsFor(text: string, firstType: RegisterType | undefined): Reading[] {
  const statement = { body: text };
  if (ASSIGNMENT.test(text) || text.includes('\n') || /^\s*#/.test(text)) return [statement];
  // After a dot comes a directive, a macro, or a macro constant.
  if (/^\s*\./.test(text)) return [statement, ...readingsOf(text, 'value', firstType ?? 'I')];
  return readingsOf(text, 'value-or-statement', firstType);
}

/** Those of the text's `.local` and `.const` lines. */
function declaredNames(text: string): string[] {
  const declarations = [
    ...text.matchAll(/^\s*\.(?:local|const|globalconst)\s+\S+\s+([\w\s,]*?)\s*(?:[=#:]|$)/gm),
  ];
  return declarations.flatMap(([, names]) => names.split(/\s*,\s*/));
}

function withLinesShifted(unit: Unit, hiddenLines: number): Unit {
  const shifted = (origin: Origin): Origin => {
    if (origin.file.path !== unit.file.path) return origin;
    const start = { ...origin.range.start, line: Math.max(origin.range.start.line - hiddenLines, 0) };
    return { file: origin.file, expansion: origin.expansion, range: { start, end: start } };
  };
  const subs = unit.subs.map((sub) => ({
    ...sub,
    instructions: sub.instructions.map((instruction) => ({
      ...instruction,
      origin: shifted(instruction.origin),
    })),
  }));
  return { ...unit, subs };
}
