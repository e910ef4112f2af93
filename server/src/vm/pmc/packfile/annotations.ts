import { ImageError } from '../../../unit/image/format';
import { Words } from '../../../unit/image/words';
import {
  type AnnotationKey,
  type AnnotationSegment,
  AnnotationType,
  SegmentType,
} from '../../../unit/packfile';
import { invalidOperation } from '../../errors';
import type { Int } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import { method } from '../method';
import { PMCNULL } from '../null';
import { arrayOf, itemsOf } from '../objects/containers';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { Annotation, annotationType, type AnnotationValue } from './annotation';
import { type ConstantTable, constantTableIn } from './constant-table';
import { PackfileSegment } from './segment';

/** An array of `PackfileAnnotation`. In a file, their names and values are in the constant table. */
export class PackfileAnnotations extends PackfileSegment {
  private readonly annotations = arrayOf([]);

  static from({ words, keys }: AnnotationSegment, table: ConstantTable | undefined): PackfileAnnotations {
    const segment = new PackfileAnnotations();
    for (const key of keys) {
      if (table === undefined) throw new ImageError('it has annotations and no constant segment');
      const name = stringAt(table, key.name);
      for (let entry = key.start; entry < key.end; entry++) {
        const value = valueFrom(words.integerAt(2 * entry + 1), key.type, table);
        segment.annotations.pushPmc(new Annotation(name, words.integerAt(2 * entry), value));
      }
    }
    return segment;
  }

  /** This may add to the constant table. */
  override toSegment(): AnnotationSegment {
    const table = constantTableIn(this.directory);
    const data: Int[] = [];
    const keys: AnnotationKey[] = [];
    for (const group of this.groupedByName()) {
      if (table === undefined) throw new ImageError('it has annotations and no constant segment');
      const { name } = group[0];
      const { type } = valueOf(group[0]);
      const start = data.length / 2;
      keys.push({ name: table.internString(name), type, start, end: start + group.length });
      for (const annotation of group.sort((a, b) => Number(a.offset) - Number(b.offset))) {
        const value = valueOf(annotation);
        if (value.type !== type)
          throw new ImageError(`the annotation '${textOf(name)}' has values of two types`);
        data.push(annotation.offset, wordFor(value, table));
      }
    }
    return { kind: 'annotations', words: Words.of(data), keys };
  }

  override elements(): Int {
    return this.annotations.elements();
  }

  override getPmcKeyedInt(index: Int): Pmc {
    return this.annotations.getPmcKeyedInt(index);
  }

  override setPmcKeyedInt(index: Int, pmc: Pmc): void {
    const { name, value } = asAnnotation(pmc);
    this.annotations.setPmcKeyedInt(index, pmc);
    // On Parrot its strings get their indexes now.
    const table = constantTableIn(this.directory);
    table?.internString(name);
    if (value?.type === AnnotationType.String) table?.internString(value.string);
  }

  private groupedByName(): Iterable<Annotation[]> {
    const groups = new Map<string, Annotation[]>();
    for (const pmc of itemsOf(this.annotations)) {
      if (pmc === PMCNULL) continue;
      const annotation = asAnnotation(pmc);
      const group = groups.get(textOf(annotation.name)) ?? [];
      group.push(annotation);
      groups.set(textOf(annotation.name), group);
    }
    return groups.values();
  }
}

function asAnnotation(pmc: Pmc): Annotation {
  const annotation = pmc.asBuiltIn(annotationType);
  if (annotation instanceof Annotation) return annotation;
  throw invalidOperation(`A ${pmc.type.name} is not a PackfileAnnotation`);
}

function valueOf({ name, value }: Annotation): AnnotationValue {
  if (value === undefined) throw new ImageError(`the annotation '${textOf(name)}' has no value`);
  return value;
}

function checkedIndex(constants: Pmc, index: Int): Int {
  if (index >= 0 && index < constants.elements()) return index;
  throw new ImageError(`an annotation uses the constant ${index}, which is missing`);
}

function stringAt(table: ConstantTable, index: Int): Str {
  return table.getStringKeyedInt(checkedIndex(table.strings, index));
}

function valueFrom(word: Int, type: number, table: ConstantTable): AnnotationValue {
  if (type === AnnotationType.Integer) return { type, integer: word };
  if (type === AnnotationType.String) return { type, string: stringAt(table, word) };
  return { type: AnnotationType.Pmc, pmc: table.getPmcKeyedInt(checkedIndex(table.pmcs, word)) };
}

function wordFor(value: AnnotationValue, table: ConstantTable): Int {
  if (value.type === AnnotationType.Integer) return value.integer;
  return value.type === AnnotationType.String ? table.internString(value.string) : table.internPmc(value.pmc);
}

export const annotationsType = definePmc(PackfileAnnotations, {
  name: 'PackfileAnnotations',
  methods: { type: method([], 'I', () => SegmentType.Annotations) },
});
