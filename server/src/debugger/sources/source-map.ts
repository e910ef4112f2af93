import { isFile } from '../../source/platform/disk';
import { dirname, fileIdentity, isAbsolute, join, resolve } from '../../source/platform/paths';
import type { Instruction, Unit } from '../../unit/unit';
import { hoistedDeclarations } from './hoisted';
import { isStoppable, pirPlaces, type Place } from './places';
import type { LaunchOptions, SourceView } from '../protocol';

/** Text that a program compiled as it ran has a made-up name. */
function isCompiledAtRunTime({ origin }: Instruction): boolean {
  return !isAbsolute(origin.file.path);
}

/** Both may come from another platform: either kind of slash matches, and after a drive letter either case. */
function pathBelow(folder: string, path: string): string | undefined {
  const prefix = folder.replaceAll('\\', '/').replace(/\/$/, '');
  const whole = path.replaceAll('\\', '/');
  const comparable = (text: string): string => (/^[a-z]:/i.test(text) ? text.toLowerCase() : text);
  return comparable(`${whole}/`).startsWith(comparable(`${prefix}/`))
    ? whole.slice(prefix.length)
    : undefined;
}

/** Maps instructions to the lines that the user sees. */
export class SourceMap {
  view: SourceView;
  private readonly foundFiles = new Map<string, string | undefined>();
  /** The files among the program's arguments: a compiler's input, if it is one. */
  private readonly inputs: readonly string[];
  /** The program has compiled one of its input files, so it is taken to be a compiler. */
  private isCompilerRun = false;
  private readonly hoisted = new WeakSet<Instruction>();

  constructor(private readonly options: LaunchOptions) {
    this.view = options.sourceView;
    this.inputs = options.args.map((argument) => resolve(options.cwd, argument)).filter(isFile);
  }

  /** Gives the annotated sources of a unit that was compiled from text. */
  addUnit(unit: Unit): string[] {
    if (unit.file.text === '') return [];
    for (const instruction of unit.subs.flatMap(hoistedDeclarations)) this.hoisted.add(instruction);
    const instructions = unit.subs.flatMap((sub) => sub.instructions);
    const paths = [
      ...new Set(instructions.flatMap((instruction) => this.annotatedPlace(instruction)?.path ?? [])),
    ];
    const isInput = (path: string): boolean =>
      this.inputs.some((input) => fileIdentity(input) === fileIdentity(path));
    this.isCompilerRun ||= !isAbsolute(unit.file.path) && paths.some(isInput);
    return paths;
  }

  /** The line that `.annotate` names, if it is a real one in a file on disk. */
  annotatedPlace(instruction: Instruction): Place | undefined {
    const { annotations } = instruction;
    const line = Number(annotations.get('line')?.value);
    const path = line >= 1 ? this.annotatedFile(instruction) : undefined;
    const column = Math.max(Number(annotations.get('column')?.value) || 1, 1);
    return path === undefined ? undefined : { path, line, column, expansion: undefined };
  }

  /** As `annotatedPlace`, where that is a place to stop. */
  annotatedStop(instruction: Instruction): Place | undefined {
    return this.hoisted.has(instruction) ? undefined : this.annotatedPlace(instruction);
  }

  /** Outermost first, as `pirPlaces`. */
  shownPlaces(instruction: Instruction): Place[] {
    const annotated = this.view === 'annotated' ? this.annotatedPlace(instruction) : undefined;
    return annotated === undefined ? pirPlaces(instruction) : [annotated];
  }

  /** Whether it is the compiler's own code, or generated code that maps to no line of the user's source. */
  isFolded(instruction: Instruction): boolean {
    if (!this.isCompilerRun || this.view === 'pir') return false;
    return !isCompiledAtRunTime(instruction) || this.annotatedPlace(instruction) === undefined;
  }

  /** Steps pass over folded code, and annotated code whose source can't be shown. */
  isSteppable(instruction: Instruction): boolean {
    if (!isStoppable(instruction) || this.isFolded(instruction)) return false;
    const isAnnotated = instruction.annotations.has('file') && instruction.annotations.has('line');
    return this.view === 'pir' || !isAnnotated || this.annotatedStop(instruction) !== undefined;
  }

  private annotatedFile(instruction: Instruction): string | undefined {
    const file = instruction.annotations.get('file');
    // Some compilers give only lines, which can only be those of their one input.
    if (file === undefined)
      return isCompiledAtRunTime(instruction) && this.inputs.length === 1 ? this.inputs[0] : undefined;
    const pirPath = instruction.origin.file.path;
    const key = `${pirPath}\0${file.value}`;
    if (!this.foundFiles.has(key)) {
      const folders = isAbsolute(pirPath) ? [this.options.cwd, dirname(pirPath)] : [this.options.cwd];
      const names = [...this.movedNames(String(file.value)), String(file.value)];
      const candidates = names.flatMap((name) => folders.map((folder) => resolve(folder, name)));
      this.foundFiles.set(key, candidates.find(isFile));
    }
    return this.foundFiles.get(key);
  }

  private movedNames(name: string): string[] {
    return Object.entries(this.options.sourceFileMap).flatMap(([from, to]) => {
      const rest = pathBelow(from, name);
      return rest === undefined ? [] : [join(to, rest)];
    });
  }
}
