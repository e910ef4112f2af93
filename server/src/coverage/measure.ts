// Turns the recording of a run into the coverage of the user's files.
import { SourceMap } from '../debugger/sources/source-map';
import { isAbsolute } from '../source/platform/paths';
import type { Unit } from '../unit/unit';
import { tallyAnnotatedLines } from './annotated-lines';
import { countedSub } from './counted-sub';
import { type FileCoverage, joinCoverage } from './file-coverage';
import { tallyPirLines } from './pir-lines';
import type { Recording } from './recording';
import { UnitTally } from './unit-tally';
import { UsersFiles } from './users-files';

export interface RunSettings {
  /** The program's own arguments. */
  readonly args: readonly string[];
  /** Where the run started. */
  readonly cwd: string;
  /** The loader's. */
  readonly runtimePrefix: string;
}

export function coverageOf(recording: Recording, { args, cwd, runtimePrefix }: RunSettings): FileCoverage[] {
  const files = new UsersFiles(runtimePrefix);
  const sourceMap = new SourceMap({ args, cwd, sourceView: 'annotated', sourceFileMap: {} });
  const loaded = [...recording.units].filter(({ file }) => !files.isLibrary(file.path));
  const results = withoutCompiler(loaded, sourceMap).flatMap((unit) => {
    const tally = new UnitTally(files);
    for (const sub of unit.subs) {
      const counted = countedSub(sub, recording.countsOf(sub), files);
      tallyPirLines(counted, tally);
      tallyAnnotatedLines(counted, sourceMap, tally);
    }
    return tally.results();
  });
  return joinCoverage(results);
}

/**
 * Adds the units to the source map. If the program has compiled its input, the files that it had loaded by then are
 * the compiler. Those that follow are the input's libraries.
 */
function withoutCompiler(units: readonly Unit[], sourceMap: SourceMap): readonly Unit[] {
  const earlyFiles = new Set<Unit>();
  for (const unit of units) {
    sourceMap.addUnit(unit);
    if (!sourceMap.isCompilerRun && isAbsolute(unit.file.path)) earlyFiles.add(unit);
  }
  return sourceMap.isCompilerRun ? units.filter((unit) => !earlyFiles.has(unit)) : units;
}
