import { OUR_HEADER } from '../unit/image/header';
import { Words } from '../unit/image/words';
import type { ConstantValues } from '../unit/loader';
import type { Int } from '../unit/operand';
import {
  type AnnotationKey,
  type AnnotationSegment,
  AnnotationType,
  type CodeSegment,
  type DebugSegment,
  type Segment,
} from '../unit/packfile';
import type { Unit } from '../unit/unit';
import { annotationChanges } from './annotation-changes';
import { CodeWriter, type PlacedInstruction, unwritable } from './code-writer';
import { ConstantWriter } from './constant-writer';
import { placeSub } from './frozen-sub';
import { writePackfile } from './packfile-writer';
import { storeConstant } from './strings';

/** Throws `CompileError` for a unit with something that bytecode can't hold. */
export function writeBytecode(unit: Unit, values: ConstantValues): Uint8Array {
  refuseUnwritable(unit);
  const constants = new ConstantWriter(unit.subs);
  const code = new CodeWriter(unit.subs, constants, values);
  unit.subs.forEach(({ registerCounts }, index) => {
    const counts = { ...registerCounts };
    for (const type of code.scratchTypes) counts[type]++;
    placeSub(constants.subs[index], code.ranges[index], counts);
  });
  const debug = debugSegment(code.placed, constants);
  const annotations = annotationSegment(code.placed, constants);
  // Parrot pairs segments by these names.
  const name = `BYTECODE_${unit.file.name}`;
  const segments = new Map<string, Segment>([
    [name, codeSegment(unit, code)],
    [`CONSTANT_${unit.file.name}`, constants.finish()],
    [`${name}_DB`, debug],
  ]);
  if (annotations.keys.length > 0) segments.set(`${name}_ANN`, annotations);
  return writePackfile({ header: OUR_HEADER, segments });
}

function refuseUnwritable({ subs, hllMaps = [] }: Unit): void {
  if (hllMaps.length > 0) throw unwritable(hllMaps[0].origin, '.HLL_map');
  for (const { instanceOf, outerName, origin } of subs) {
    if (instanceOf !== undefined) throw unwritable(origin, ':instanceof');
    if (outerName !== undefined) throw unwritable(origin, 'a sub whose :outer is in another file');
  }
}

function codeSegment({ subs, libraries }: Unit, { words, ops }: CodeWriter): CodeSegment {
  const main = subs.findIndex(({ flags }) => flags.has('main'));
  const mainSub = main < 0 && subs.length > 0 ? 0 : main;
  return { kind: 'code', words: Words.of(words), mainSub, libraries, ops: ops.items };
}

function debugSegment(placed: readonly PlacedInstruction[], constants: ConstantWriter): DebugSegment {
  const nameAt = (index: number): string => placed[index].instruction.origin.file.name;
  const files = placed.flatMap(({ offset }, index) =>
    index > 0 && nameAt(index) === nameAt(index - 1) ? [] : [{ offset, name: constants.text(nameAt(index)) }],
  );
  const lines = placed.map(({ instruction }) => instruction.origin.range.start.line + 1);
  return { kind: 'debug', words: Words.of(lines), files };
}

function annotationSegment(
  placed: readonly PlacedInstruction[],
  constants: ConstantWriter,
): AnnotationSegment {
  const data: Int[] = [];
  const keys: AnnotationKey[] = [];
  for (const [name, changes] of annotationChanges(placed)) {
    const { kind } = changes[0].value;
    const type = kind === 'string' ? AnnotationType.String : AnnotationType.Integer;
    const start = data.length / 2;
    keys.push({ name: constants.text(name), type, start, end: start + changes.length });
    for (const { offset, instruction, value } of changes) {
      if (value.kind === 'num' || value.kind !== kind) {
        throw unwritable(
          instruction.origin,
          'an annotation that is not always an integer or always a string',
        );
      }
      data.push(offset, value.kind === 'string' ? constants.string(storeConstant(value)) : value.value);
    }
  }
  return { kind: 'annotations', words: Words.of(data), keys };
}
