import { coreVariant } from '../../../opcodes/catalogue';
import type { Direction, OperandType, OpVariant } from '../../../opcodes/op';
import { SIGNATURE_OPS } from '../../../opcodes/signature-ops';
import { CallFlag } from '../../../unit/operand';
import { invalidOperation } from '../../errors';
import type { Int } from '../../values/int';
import type { Str } from '../../values/string';
import { method } from '../method';
import { fixedIntegerArrayOf } from '../objects/containers';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

const KEYED = 0x20;

const TYPE_BITS: Readonly<Record<OperandType, number>> = {
  INT: CallFlag.Int,
  LABEL: CallFlag.Int,
  NUM: CallFlag.Num,
  STR: CallFlag.String,
  PMC: CallFlag.Pmc,
  KEY: CallFlag.Pmc | KEYED,
  INTKEY: CallFlag.Int | KEYED,
};

const DIRECTION_NUMBERS: Readonly<Record<Direction, number>> = {
  in: 1,
  invar: 1,
  inconst: 1,
  out: 2,
  inout: 3,
};

/** These have a label, but don't move by it as an offset. */
const LABEL_TAKERS: ReadonlySet<string> = new Set(['jump', 'push_eh', 'set_addr', 'set_label']);

/** These never jump, but Parrot's table says that they may. */
const LISTED_AS_JUMPING: ReadonlySet<string> = new Set(['gcd', 'lcm']);

/** One variant of an op. As an array, it has the type bits of each operand. */
export class Opcode extends Pmc {
  constructor(
    readonly op: OpVariant = coreVariant('end'),
    private readonly number = 0,
  ) {
    super();
  }

  override init(): void {
    throw invalidOperation('Opcode must be created from OpLib');
  }

  override getInteger(): Int {
    return this.number;
  }

  override getNumber(): number {
    return this.number;
  }

  override setIntegerNative(): void {
    throw invalidOperation('Opcode has already been initialized');
  }

  override getString(): Str {
    return this.op.fullName;
  }

  override elements(): Int {
    return this.op.form.parameters.length;
  }

  override getIntegerKeyedInt(index: Int): Int {
    if (index < 0 || index >= this.elements()) return -1;
    const { form, isConstant } = this.op;
    return (
      TYPE_BITS[form.parameters[Number(index)].type] | (isConstant[Number(index)] ? CallFlag.Constant : 0)
    );
  }
}

/** Whether it may go on at an offset from itself. An op with a signature does, to skip its values. */
function jumpsByOffset({ op: { form } }: Opcode): boolean {
  if (SIGNATURE_OPS.has(form.name) || LISTED_AS_JUMPING.has(form.name)) return true;
  const hasLabel = form.parameters.some(({ type }) => type === 'LABEL');
  return hasLabel && !LABEL_TAKERS.has(form.name);
}

export const opcodeType = definePmc(Opcode, {
  name: 'Opcode',
  methods: {
    family_name: method([], 'S', ({ op }) => op.form.name),
    jump: method([], 'B', jumpsByOffset),
    dirs: method([], 'P', ({ op }) =>
      fixedIntegerArrayOf(op.form.parameters.map(({ direction }) => DIRECTION_NUMBERS[direction])),
    ),
    labels: method([], 'P', ({ op }) =>
      fixedIntegerArrayOf(op.form.parameters.map(({ type }) => (type === 'LABEL' ? 1 : 0))),
    ),
  },
});
