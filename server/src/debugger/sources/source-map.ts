import { isFile } from '../../source/platform/disk';
import { dirname, fileIdentity, isAbsolute, join, resolve } from '../../source/platform/paths';
import type { CompiledSub, Instruction, Unit } from '../../unit/unit';
import type { Frame } from '../../vm/frame';
import { type InlineBlock, inlineBlocksIn } from './inline-blocks';
import { passedOverIn } from './passed-over';
import { isStoppable, pirPlaces, type Place } from './places';
import type { LaunchOptions, SourceView } from '../protocol';
import { type SourceNames, sourceNamesOf } from './source-names';
import { textOnDisk } from './source-text';

type SourceMapOptions = Pick<LaunchOptions, 'args' | 'cwd' | 'sourceView' | 'sourceFileMap'>;

type AnnotatedFile = Pick<Place, 'path' | 'text'>;

/** A sub that was compiled from a source on disk, in that source's terms. */
export interface AnnotatedSub extends SourceNames {
  /** Set if it is an inline block. */
  readonly block: InlineBlock | undefined;
  readonly innerBlocks: readonly InlineBlock[];
  readonly passedOver: ReadonlySet<Instruction>;
}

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
  private readonly foundFiles = new Map<string, AnnotatedFile | undefined>();
  private readonly bytecodeSources = new Map<string, string>();
  /** The files among the program's arguments: a compiler's input, if it is one. */
  private readonly inputs: readonly string[];
  /** The program has compiled one of its input files, so it is taken to be a compiler. */
  isCompilerRun = false;
  private readonly units = new WeakMap<CompiledSub, Unit>();
  private readonly annotatedSubs = new WeakMap<CompiledSub, AnnotatedSub | null>();

  constructor(private readonly options: SourceMapOptions) {
    this.view = options.sourceView;
    this.inputs = options.args.map((argument) => resolve(options.cwd, argument)).filter(isFile);
  }

  /** Gives the annotated sources of a unit that was compiled from text. */
  addUnit(unit: Unit): string[] {
    for (const sub of unit.subs) this.units.set(sub, unit);
    if (unit.file.text === '') return [];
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
    const file = line >= 1 ? this.annotatedFile(instruction) : undefined;
    const column = Math.max(Number(annotations.get('column')?.value) || 1, 1);
    return file && { path: file.path, text: file.text, line, column, expansion: undefined };
  }

  /** As `annotatedPlace`, where that is a place to stop. */
  annotatedStop(sub: CompiledSub, instruction: Instruction): Place | undefined {
    const place = this.annotatedPlace(instruction);
    return place && this.annotatedSub(sub)?.passedOver.has(instruction) ? undefined : place;
  }

  /** Worked out on first use, since that decodes a sub of bytecode. */
  annotatedSub(sub: CompiledSub): AnnotatedSub | undefined {
    if (!this.annotatedSubs.has(sub)) {
      // Subs may name each other as `:outer`, which must not be followed for ever.
      this.annotatedSubs.set(sub, null);
      this.annotatedSubs.set(sub, this.examine(sub));
    }
    return this.annotatedSubs.get(sub) ?? undefined;
  }

  /** The frame of the function that the user sees: for an inline block, that of the sub around it. */
  functionFrameOf(start: Frame, view = this.view): Frame {
    let frame = start;
    while (view === 'annotated' && frame.routine.compiled.outer !== undefined) {
      const { previous } = frame;
      const block = this.annotatedSub(frame.routine.compiled)?.block;
      if (previous === null || previous.isNative || previous.routine.compiled !== block?.outer) break;
      frame = previous;
    }
    return frame;
  }

  /** Bytecode holds no text, so that of its sources is read when it is first asked for. */
  loadedText({ path, text }: AnnotatedFile): string {
    if (text !== '') return text;
    const read = this.bytecodeSources.get(path) ?? textOnDisk(path);
    this.bytecodeSources.set(path, read);
    return read;
  }

  /** Outermost first, as `pirPlaces`. */
  shownPlaces(instruction: Instruction): Place[] {
    const annotated = this.view === 'annotated' ? this.annotatedPlace(instruction) : undefined;
    return annotated === undefined ? pirPlaces(instruction) : [annotated];
  }

  /** Whether it belongs to the compiler that runs the user's program, or to a library that came with it. */
  isCompilerCode(instruction: Instruction): boolean {
    return this.isCompilerRun && !isCompiledAtRunTime(instruction);
  }

  /** Whether it is the compiler's own code, or generated code that maps to no line of the user's source. */
  isFolded(instruction: Instruction): boolean {
    if (!this.isCompilerRun || this.view === 'pir') return false;
    return this.isCompilerCode(instruction) || this.annotatedPlace(instruction) === undefined;
  }

  /** Steps pass over folded code, and annotated code whose source can't be shown. */
  isSteppable(sub: CompiledSub, instruction: Instruction): boolean {
    if (!isStoppable(instruction) || this.isFolded(instruction)) return false;
    if (this.view === 'pir') return true;
    const hasLine = instruction.annotations.has('line');
    const isAnnotated = hasLine && (instruction.annotations.has('file') || this.isCompilerRun);
    return !isAnnotated || this.annotatedStop(sub, instruction) !== undefined;
  }

  /** Where a user would say that the sub starts. */
  firstStopIn(sub: CompiledSub): number {
    const shown = sub.instructions.findIndex((instruction) => this.isSteppable(sub, instruction));
    return shown >= 0 ? shown : sub.instructions.findIndex(isStoppable);
  }

  private examine(sub: CompiledSub): AnnotatedSub | null {
    const unit = this.units.get(sub);
    const annotated = sub.instructions.findLast((instruction) => this.annotatedPlace(instruction));
    const text = annotated && this.annotatedPlace(annotated)?.text;
    if (unit === undefined || text === undefined) return null;
    const outer = sub.outer === undefined ? undefined : unit.subs[sub.outer];
    const block = outer && this.annotatedSub(outer)?.innerBlocks.find((inner) => inner.sub === sub);
    const innerBlocks = inlineBlocksIn(sub, unit, text);
    const passedOver = passedOverIn(sub, block, innerBlocks, text);
    return { block, innerBlocks, passedOver, ...sourceNamesOf(sub, text) };
  }

  private annotatedFile({ annotations, origin }: Instruction): AnnotatedFile | undefined {
    const pirPath = origin.file.path;
    const name = annotations.get('file')?.value;
    const key = `${pirPath}\0${name ?? ''}`;
    if (!this.foundFiles.has(key)) {
      const path = name === undefined ? this.onlyInput(pirPath) : this.find(String(name), pirPath);
      this.foundFiles.set(key, path === undefined ? undefined : { path, text: textOnDisk(path) });
    }
    return this.foundFiles.get(key);
  }

  /** Some compilers give only lines, which can only be those of their one input. */
  private onlyInput(pirPath: string): string | undefined {
    return !isAbsolute(pirPath) && this.inputs.length === 1 ? this.inputs[0] : undefined;
  }

  private find(name: string, pirPath: string): string | undefined {
    const folders = isAbsolute(pirPath) ? [this.options.cwd, dirname(pirPath)] : [this.options.cwd];
    const names = [...this.movedNames(name), name];
    return names.flatMap((each) => folders.map((folder) => resolve(folder, each))).find(isFile);
  }

  private movedNames(name: string): string[] {
    return Object.entries(this.options.sourceFileMap).flatMap(([from, to]) => {
      const rest = pathBelow(from, name);
      return rest === undefined ? [] : [join(to, rest)];
    });
  }
}
