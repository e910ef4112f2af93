// Bytecode stores an annotation as a list of the offsets at which its value changes.
import type { Constant } from '../unit/operand';
import type { Annotations } from '../unit/unit';
import type { PlacedInstruction } from './code-writer';

export interface AnnotationChange extends PlacedInstruction {
  readonly value: Constant;
}

/**
 * The format can't say that an annotation ends, as it does between linked files. So it changes to one of these,
 * twice at one offset. We read that pair as no annotation, and Parrot reads the value.
 */
const END_VALUES = {
  string: { kind: 'string', value: '', encoding: 'ascii' },
  int: { kind: 'int', value: -1 },
} as const;

function endValueFor({ kind }: Constant): Constant {
  return kind === 'string' ? END_VALUES.string : END_VALUES.int;
}

export function isEndValue(constant: Constant): boolean {
  return constant.value === endValueFor(constant).value;
}

/** By the annotation's name. */
export function annotationChanges(placed: readonly PlacedInstruction[]): Map<string, AnnotationChange[]> {
  const changes = new Map<string, AnnotationChange[]>();
  const add = (name: string, change: AnnotationChange): void => {
    const earlier = changes.get(name) ?? [];
    earlier.push(change);
    changes.set(name, earlier);
  };
  let before: Annotations = new Map();
  for (const place of placed) {
    const now = place.instruction.annotations;
    for (const [name, value] of now) {
      if (before.get(name)?.value !== value.value) add(name, { ...place, value });
    }
    for (const [name, value] of before) {
      if (now.has(name)) continue;
      const end = { ...place, value: endValueFor(value) };
      add(name, end);
      add(name, end);
    }
    before = now;
  }
  return changes;
}
