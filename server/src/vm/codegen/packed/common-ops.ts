// Recipes for the commonest ops, which the interpreter loop runs inline rather than through a template.
import type { Operand } from '../../../unit/operand';
import { PMCNULL } from '../../pmc/null';
import type { Value } from '../../values/value';
import { isVariableKey } from '../operands';
import { CallStyle, Kind, NONE, Order } from './instruction';
import { Field, NO_FIELD, Recipe, type RecipeMaker, Take } from './recipe';

/** Whether the operand is an integer constant that fits in a 32-bit field, even when negated for `sub`. */
export function isSmallInteger(operand: Operand): boolean {
  return operand.kind === 'int' && typeof operand.value === 'number' && Math.abs(operand.value) < 2 ** 31;
}

function slot(position: number): Field {
  return new Field(Take.Slot, position);
}

function integer(position: number, factor = 1): Field {
  return new Field(Take.Multiple, position, NONE, factor);
}

const move: RecipeMaker = ([, source]) => {
  if (source.kind === 'register') return new Recipe(Kind.Move, [slot(0), slot(1)]);
  return isVariableKey(source) ? undefined : new Recipe(Kind.Load, [slot(0), new Field(Take.Constant, 1)]);
};

function clearTo(value: () => Value): RecipeMaker {
  return () => new Recipe(Kind.Load, [slot(0), Field.made(value)]);
}

/** Packs `inc`, `dec`, and `add` or `sub` of a small constant, as `Kind.Add`. `sign` is -1 to subtract. */
function add(sign: 1 | -1): RecipeMaker {
  return (operands) => {
    const last = operands.length - 1;
    const left = last === 2 ? 1 : 0;
    if (operands[left].kind !== 'register' || (last > 0 && !isSmallInteger(operands[last]))) return undefined;
    return new Recipe(Kind.Add, [slot(0), slot(left), last === 0 ? Field.of(sign) : integer(last, sign)]);
  };
}

/** The recipe for a branch whose last operand is a label in the same sub. Undefined for any other target. */
function branching(kind: Kind, operands: readonly Operand[], a: Field, b: Field, d = 0): Recipe | undefined {
  const last = operands.length - 1;
  const label = operands[last];
  if (label.kind !== 'label' || label.sub !== undefined) return undefined;
  return new Recipe(kind, [a, b, new Field(Take.Target, last)], d);
}

const branch: RecipeMaker = (operands) => branching(Kind.Branch, operands, NO_FIELD, NO_FIELD);

const jump: RecipeMaker = ([address]) =>
  address.kind === 'register' ? new Recipe(Kind.Jump, [slot(0)]) : undefined;

/** Packs a branch that tests one register: an integer against zero, or a PMC against the null PMC. */
function test(kind: Kind, orders: number): RecipeMaker {
  return (operands) =>
    operands[0].kind === 'register' ? branching(kind, operands, slot(0), Field.of(0), orders) : undefined;
}

/** Packs an integer compare-and-branch. `mirrored` replaces `orders` when a constant on the left is swapped right. */
function comparison(orders: number, mirrored = orders): RecipeMaker {
  return (operands) => {
    const isMirrored = operands[0].kind !== 'register';
    const [left, right] = isMirrored ? [1, 0] : [0, 1];
    if (operands[left].kind !== 'register') return undefined;
    if (operands[right].kind === 'register')
      return branching(Kind.BranchOnOrder, operands, slot(left), slot(right), orders);
    if (!isSmallInteger(operands[right])) return undefined;
    return branching(
      Kind.BranchOnNumber,
      operands,
      slot(left),
      integer(right),
      isMirrored ? mirrored : orders,
    );
  };
}

/** Packs an access to an attribute with a constant name. `value`, `object` and `name` are operand positions. */
function attribute(kind: Kind, value: number, object: number, name: number): RecipeMaker {
  return (operands) => {
    if (operands[name].kind !== 'string') return undefined;
    if (operands[value].kind !== 'register' || operands[object].kind !== 'register') return undefined;
    return new Recipe(kind, [slot(value), slot(object), new Field(Take.Lookup, name)]);
  };
}

function call(callee: number, style = 0): RecipeMaker {
  return (operands) =>
    operands[callee].kind === 'register' ? new Recipe(Kind.Call, [slot(callee)], style) : undefined;
}

function callMethod(style = 0): RecipeMaker {
  return ([invocant, name]) => {
    if (invocant.kind !== 'register' || name.kind !== 'string') return undefined;
    return new Recipe(Kind.Call, [slot(0), new Field(Take.Lookup, 1)], style);
  };
}

/** Recipes for the call and return ops, by `OpForm.id`. */
export const ENDINGS: ReadonlyMap<string, RecipeMaker> = new Map(
  Object.entries<RecipeMaker>({
    invokecc_p: call(0),
    tailcall_p: call(0, CallStyle.Tail),
    callmethodcc_p_p: call(1),
    tailcallmethod_p_p: call(1, CallStyle.Tail),
    callmethodcc_p_s: callMethod(),
    tailcallmethod_p_s: callMethod(CallStyle.Tail),
    returncc: (_, { compiled }) =>
      compiled.isCoroutine ? undefined : new Recipe(Kind.Return, [], CallStyle.Tail),
  }),
);

/** Recipes for every op that the interpreter loop runs inline, by `OpForm.id`. */
export const COMMON_OPS: ReadonlyMap<string, RecipeMaker> = new Map([
  ...ENDINGS,
  ...Object.entries<RecipeMaker>({
    set_i_i: move,
    set_n_n: move,
    set_s_s: move,
    set_p_p: move,
    set_addr_i_i: move,
    null_i: clearTo(() => 0),
    null_s: clearTo(() => null),
    null_p: clearTo(() => PMCNULL),

    inc_i: add(1),
    add_i_i: add(1),
    add_i_i_i: add(1),
    dec_i: add(-1),
    sub_i_i: add(-1),
    sub_i_i_i: add(-1),

    branch_i: branch,
    jump_i: jump,
    if_null_p_i: test(Kind.BranchOnNull, Order.Equal),
    unless_null_p_i: test(Kind.BranchOnNull, Order.Greater),
    if_i_i: test(Kind.BranchOnNumber, Order.Less | Order.Greater),
    unless_i_i: test(Kind.BranchOnNumber, Order.Equal),
    eq_i_i_i: comparison(Order.Equal),
    ne_i_i_i: comparison(Order.Less | Order.Greater),
    lt_i_i_i: comparison(Order.Less, Order.Greater),
    le_i_i_i: comparison(Order.Less | Order.Equal, Order.Greater | Order.Equal),

    getattribute_p_p_s: attribute(Kind.GetAttribute, 0, 1, 2),
    setattribute_p_s_p: attribute(Kind.SetAttribute, 2, 0, 1),
  }),
]);
