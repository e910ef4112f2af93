import type { Unit } from '../../unit/unit';
import type { LineMappingInfo } from '../protocol';
import { lineRunsOf } from './line-runs';
import { leftOverIn } from './passed-over';
import { isStoppable, pirPlaces, type Place } from './places';
import type { SourceMap } from './source-map';

/** A stretch of PIR, and the line of an annotated source that it was made for. */
export interface GeneratedLines extends Pick<LineMappingInfo, 'generatedEndLine'> {
  readonly source: Place;
  readonly generated: Place;
}

/** In the order of the PIR. Bytecode has no text to show, and gives none. */
export function generatedLinesOf(unit: Unit, sourceMap: SourceMap): GeneratedLines[] {
  const found: GeneratedLines[] = [];
  for (const sub of unit.file.text === '' ? [] : unit.subs) {
    const leftOver = new Set(leftOverIn(lineRunsOf(sub)).flatMap((run) => run.instructions));
    let open: GeneratedLines | undefined;
    for (const instruction of sub.instructions.filter(isStoppable)) {
      const source = leftOver.has(instruction) ? undefined : sourceMap.annotatedPlace(instruction);
      const [generated] = pirPlaces(instruction);
      const goesOn =
        source?.path === open?.source.path &&
        source?.line === open?.source.line &&
        generated.path === open?.generated.path;
      if (goesOn) found.pop();
      const start = open !== undefined && goesOn ? open.generated : generated;
      open = source && { source, generated: start, generatedEndLine: generated.line };
      if (open !== undefined) found.push(open);
    }
  }
  return found;
}
