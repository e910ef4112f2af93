import { realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import { pathKey } from '../source/files';
import type { Expansion, Origin } from '../source/origin';
import type { Instruction } from '../unit/unit';
import type { SourceView } from './protocol';

/** A line that an instruction belongs to. The line and column count from 1. */
export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  /** The macro call or inclusion that this line is part of. */
  readonly expansion: Expansion | undefined;
}

export function isSameLine(a: Place, b: Place): boolean {
  return a.line === b.line && a.path === b.path && a.expansion === b.expansion;
}

/** Equal for two paths to one file, through links and in either case where that is ignored. */
export function fileIdentity(path: string): string {
  try {
    return pathKey(realpathSync.native(path));
  } catch {
    // Text compiled at run time, or a file that is gone.
    return pathKey(path);
  }
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    // An annotation can hold anything, not only a path.
    return false;
  }
}

function placeOf({ file, range, expansion }: Origin): Place {
  return { path: file.path, line: range.start.line + 1, column: range.start.character + 1, expansion };
}

/** The line in the sub, then the line in each macro that it calls on the way to the instruction. */
export function pirPlaces(instruction: Instruction): Place[] {
  const places = [placeOf(instruction.origin)];
  for (let { expansion } = instruction.origin; expansion?.kind === 'macro'; { expansion } = expansion.site) {
    places.unshift(placeOf(expansion.site));
  }
  return places;
}

/** A sub's parameters are bound before the debugger shows it. */
export function isStoppable(instruction: Instruction): boolean {
  return instruction.op.form.name !== 'get_params';
}

/** Maps instructions to the lines that the user sees. */
export class SourceMap {
  private readonly foundFiles = new Map<string, string | undefined>();

  constructor(
    private readonly cwd: string,
    public view: SourceView,
  ) {}

  /** The line that `.annotate` names, if it is a real one in a file on disk. */
  annotatedPlace({ annotations, origin }: Instruction): Place | undefined {
    const file = annotations.get('file');
    const line = Number(annotations.get('line')?.value);
    if (file?.kind !== 'string' || !(line >= 1)) return undefined;
    const path = this.findFile(file.value, origin.file.path);
    const column = Math.max(Number(annotations.get('column')?.value) || 1, 1);
    return path === undefined ? undefined : { path, line, column, expansion: undefined };
  }

  /** Outermost first, as `pirPlaces`. */
  shownPlaces(instruction: Instruction): Place[] {
    const annotated = this.view === 'annotated' ? this.annotatedPlace(instruction) : undefined;
    return annotated === undefined ? pirPlaces(instruction) : [annotated];
  }

  /** Steps pass over annotated code whose source can't be shown. */
  isSteppable(instruction: Instruction): boolean {
    if (!isStoppable(instruction)) return false;
    const isAnnotated = instruction.annotations.has('file') && instruction.annotations.has('line');
    return this.view === 'pir' || !isAnnotated || this.annotatedPlace(instruction) !== undefined;
  }

  private findFile(name: string, pirPath: string): string | undefined {
    const key = `${pirPath}\0${name}`;
    if (!this.foundFiles.has(key)) {
      const folders = isAbsolute(pirPath) ? [this.cwd, dirname(pirPath)] : [this.cwd];
      this.foundFiles.set(key, folders.map((folder) => resolve(folder, name)).find(isFile));
    }
    return this.foundFiles.get(key);
  }
}
