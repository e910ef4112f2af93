// Winxed writes no comment for a parameter, an array, or the variable of a `for … in` or a `catch`. Their names are
// read from its source.
import type { CompiledSub } from '../../unit/unit';
import { linesOf, linesOfFile } from './source-text';

const STRING_OR_COMMENT = /"(?:\\.|[^"\\\n])*"|'[^'\n]*'|\/\/.*|#.*|\/\*[^]*?\*\//g;
/** Modifiers in square brackets may follow the name of a function, and that of each parameter. */
const MODIFIERS = /\[[^\]]*\]/g;
const FUNCTION = /\bfunction\s*(\w*)\s*\(([^()]*)\)\s*\{/g;
const LINE_ANNOTATION = /^\s*\.annotate\s+['"]line['"]\s*,\s*(\d+)/;
const PARAMETER = /^\s*\.param\s+\w+\s+(__ARG_\d+)/;

function blanked(text: string, pattern: RegExp): string {
  return text.replace(pattern, (found) => found.replace(/[^\r\n]/g, ' '));
}

/** The offset of the brace that closes the first block from `start` on. */
function endOfBlock(code: string, start: number): number {
  let depth = 0;
  for (let offset = start; offset < code.length; offset++) {
    if (code[offset] === '{') depth++;
    else if (code[offset] === '}' && --depth === 0) return offset;
  }
  return code.length;
}

/** The line that is in force at a line of the PIR. At a sub's end, it is that of the function's closing brace. */
function annotatedLineAt({ origin }: CompiledSub, offset: number): number {
  const lines = linesOfFile(origin.file);
  for (let index = origin.range.start.line + offset; index >= 0; index--) {
    const found = LINE_ANNOTATION.exec(lines[index]);
    if (found !== null) return Number(found[1]);
  }
  return 0;
}

/** None if two functions fit, and differ. */
function parameterNames(code: string, name: string, count: number, lastLine: number): string[] {
  const plain = blanked(code, MODIFIERS);
  const lists = [...plain.matchAll(FUNCTION)]
    .filter((header) => header[1] === name)
    .filter(({ index }) => linesOf(plain.slice(0, endOfBlock(plain, index))).length === lastLine)
    .map((header) => header[2].match(/\w+(?=\s*(,|$))/g) ?? [])
    .filter((names) => names.length === count);
  return new Set(lists.map(String)).size === 1 ? lists[0] : [];
}

function caughtName(code: string, tryLine: number): string | undefined {
  const rest = linesOf(code)
    .slice(tryLine - 1)
    .join('\n');
  return /^\}\s*catch\s*\(\s*(\w+)/.exec(rest.slice(endOfBlock(rest, rest.search(/\btry\b/))))?.[1];
}

/** Gives each line of a sub's PIR together with the naming comments that Winxed left out there. */
export function withWinxedNames(lines: readonly string[], sub: CompiledSub, sourceText: string): string[][] {
  const commented = lines.map((line) => [line]);
  const isWinxed = lines.some((line) => PARAMETER.test(line) || /^\s*# Body\s*$/.test(line));
  if (!isWinxed) return commented;
  const code = blanked(sourceText, STRING_OR_COMMENT);
  const sourceLines = linesOf(code);
  const registers = lines.flatMap((line) => PARAMETER.exec(line)?.[1] ?? []);
  const names = parameterNames(
    code,
    sub.name.value,
    registers.length,
    annotatedLineAt(sub, lines.length - 1),
  );
  if (sub.methodName !== undefined) commented[0].push('# self: self');
  commented[0].push(...names.map((name, index) => `# ${name}: ${registers[index]}`));

  /** The variable of a loop or a handler belongs to the block that follows, if there is one. */
  function declare(name: string | undefined, register: string, offset: number): void {
    const block = lines.slice(offset, offset + 4).findIndex((line) => line.trim() === '# {');
    if (name !== undefined) commented[offset + Math.max(block, 0)].push(`# ${name}: ${register}`);
  }

  let arraysOnLine = 0;
  lines.forEach((line, offset) => {
    if (LINE_ANNOTATION.test(line)) arraysOnLine = 0;
    const [, op, register] = /^\s*(shift|new|\.get_results)[ (](\$[INSP]\d+)/.exec(line) ?? [];
    if (op === undefined) return;
    const sourceLine = annotatedLineAt(sub, offset);
    const statement = sourceLines[sourceLine - 1] ?? '';
    if (op === '.get_results') {
      declare(caughtName(code, sourceLine), register, offset);
    } else if (op === 'shift' && /^\s*unless /.test(lines[offset - 1])) {
      const loops = [...statement.matchAll(/\bfor\s*\(\s*(?:\w+\s+)?(\w+)\s+in\b/g)];
      if (loops.length === 1) declare(loops[0][1], register, offset);
    } else if (
      /'(Fixed|Resizable)(Integer|Float|String)Array'/.test(line) &&
      /^\s*(int|float|string)\s/.test(statement)
    ) {
      const name = [...statement.matchAll(/(?:^\s*\w+\s+|,\s*)(\w+)\s*\[/g)].at(arraysOnLine++)?.[1];
      if (name !== undefined) commented[offset].push(`# ${name}: ${register}`);
    }
  });
  return commented;
}
