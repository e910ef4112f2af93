import { ImageError } from '../unit/image/format';
import {
  type AnnotationSegment,
  type CodeSegment,
  type ConstantSegment,
  type DebugSegment,
  type Packfile,
  type Segment,
  segmentsOfKind,
} from '../unit/packfile';

/** The segments of a file that make a program. */
export interface ProgramSegments {
  readonly constants: ConstantSegment;
  readonly code: CodeSegment;
  readonly debug: DebugSegment | undefined;
  readonly annotations: AnnotationSegment | undefined;
}

export function programSegmentsOf(packfile: Packfile): ProgramSegments {
  const constants = only(segmentsOfKind(packfile, 'constants'));
  const code = only(segmentsOfKind(packfile, 'code'));
  if (constants === undefined) throw new ImageError('it has no constant segment');
  if (code === undefined) throw new ImageError('it has no code segment');
  return {
    constants,
    code,
    debug: only(segmentsOfKind(packfile, 'debug')),
    annotations: only(segmentsOfKind(packfile, 'annotations')),
  };
}

function only<Kind extends Segment>(segments: readonly Kind[]): Kind | undefined {
  if (segments.length > 1) throw new ImageError('more than one segment of a kind is not supported');
  return segments.at(0);
}
