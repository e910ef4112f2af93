import { AnnotationType } from '../../../unit/packfile';
import { invalidOperation, type ParrotError } from '../../errors';
import type { Int } from '../../values/int';
import type { Str } from '../../values/string';
import { method } from '../method';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

export type AnnotationValue =
  | { readonly type: typeof AnnotationType.Integer; readonly integer: Int }
  | { readonly type: typeof AnnotationType.String; readonly string: Str }
  | { readonly type: typeof AnnotationType.Pmc; readonly pmc: Pmc };

function wrongType(): ParrotError {
  return invalidOperation('Wrong type of value from annotation');
}

/** The value that a name has from an offset in the code onward. */
export class Annotation extends Pmc {
  constructor(
    public name: Str = null,
    public offset: Int = 0,
    public value?: AnnotationValue,
  ) {
    super();
  }

  override getInteger(): Int {
    if (this.value?.type !== AnnotationType.Integer) throw wrongType();
    return this.value.integer;
  }

  override setIntegerNative(integer: Int): void {
    this.value = { type: AnnotationType.Integer, integer };
  }

  override getString(): Str {
    if (this.value?.type !== AnnotationType.String) throw wrongType();
    return this.value.string;
  }

  override setStringNative(string: Str): void {
    this.value = { type: AnnotationType.String, string };
  }
}

function pmcValueOf({ value }: Annotation): Pmc {
  if (value?.type !== AnnotationType.Pmc) throw wrongType();
  return value.pmc;
}

/** A program counts the types from 0, and a file from 1. */
function typeNumberOf({ value }: Annotation): number {
  if (value === undefined) throw wrongType();
  return value.type - 1;
}

export const annotationType = definePmc(Annotation, {
  name: 'PackfileAnnotation',
  methods: {
    get_name: method([], 'S', (self) => self.name),
    set_name: method(['S'], '', (self, name) => (self.name = name)),
    get_offset: method([], 'I', (self) => self.offset),
    set_offset: method(['I'], '', (self, offset) => (self.offset = offset)),
    get_pmc_value: method([], 'P', pmcValueOf),
    set_pmc_value: method(['P'], '', (self, pmc) => (self.value = { type: AnnotationType.Pmc, pmc })),
    get_type: method([], 'I', typeNumberOf),
  },
});
