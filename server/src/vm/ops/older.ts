// Ops that Parrot removed and that have no modern equivalent.
import { jump } from '../code/jumps';
import { type OpTable, transfer } from '../codegen/op-implementation';
import { perInterpreter, vm } from '../current';
import { pushDynamic, rewindDynamic } from '../dynamic-environment';
import { ExceptionType, invalidOperation, outOfBounds, ParrotError } from '../errors';
import type { Frame } from '../frame';
import { PMCNULL } from '../pmc/null';
import { findClass, findClassNamed } from '../pmc/objects/class-lookup';
import { Metaobject } from '../pmc/objects/metaobject';
import { ObjectPmc } from '../pmc/objects/object';
import type { Pmc } from '../pmc/pmc';
import { ENCODINGS, requireEncoding } from '../strings/encodings';
import type { Int } from '../values/int';
import { type Str, textOf } from '../values/string';
import type { Value } from '../values/value';
import { newInstanceFrom } from './instantiation';

function pushReturn(address: number): boolean {
  pushDynamic({ kind: 'return', address });
  return true;
}

function returnFromBranch(frame: Frame): Frame {
  const top = vm.task.dynamicTop;
  if (top?.item.kind !== 'return') throw invalidOperation('ret has no bsr to return to');
  vm.task.dynamicTop = top.below;
  return jump(frame, top.item.address);
}

function popMark(mark: Int): void {
  let entry = vm.task.dynamicTop;
  while (entry !== null && !(entry.item.kind === 'mark' && entry.item.mark === mark)) entry = entry.below;
  if (entry === null) throw invalidOperation(`Mark ${mark} not found.`);
  rewindDynamic(entry.below, false);
}

const userStack = perInterpreter((): { type: string; value: Value }[] => []);

function stackOps(type: string): OpTable {
  return {
    [`save_${type}`]: (value: Value) => userStack().push({ type, value }),
    [`restore_${type}`]: () => {
      const top = userStack().pop();
      if (top === undefined) throw invalidOperation('No entries on stack!');
      if (top.type !== type) throw invalidOperation('Wrong type on top of stack!');
      return top.value;
    },
  };
}

function typeNumber(found: Pmc): number {
  return found === PMCNULL ? 0 : found.typeId();
}

function classWithNumber(number: Int): Pmc {
  const found = vm.types.classWithId(Number(number));
  if (found === PMCNULL) throw new ParrotError(ExceptionType.NoClass, `Illegal PMC enum (${number}) in new`);
  return found;
}

function asObject(pmc: Pmc): ObjectPmc {
  if (!(pmc instanceof ObjectPmc)) throw invalidOperation(`${textOf(pmc.typeName())} is not an object`);
  return pmc;
}

/** The number of a class's first attribute; the others follow it. */
function classOffset(pmc: Pmc, className: Str): number {
  const owner = findClassNamed(className);
  if (owner === PMCNULL || !pmc.isaPmc(owner)) throw invalidOperation('Class not parent of object');
  const { attributes } = asObject(pmc).layout;
  const first = attributes.findIndex((attribute) => attribute.owner === owner);
  return first < 0 ? attributes.length : first;
}

function slotOf(pmc: Pmc, number: Int): number {
  if (number < 0 || number >= asObject(pmc).slots.length) throw outOfBounds(`No such attribute #${number}`);
  return Number(number);
}

function charsetName(number: Int): Str {
  const encoding = ENCODINGS.at(Number(number));
  if (encoding === undefined || number < 0) return null;
  return /^u/.test(encoding) ? 'unicode' : encoding;
}

export const olderOps: OpTable = {
  bsr_i: {
    kind: 'expression',
    emit: ({ index, routine, use }) => `${use(pushReturn)}(${routine.baseAddress + index + 1})`,
  },
  ret: transfer(returnFromBranch),
  pushaction_p: (sub: Pmc) => pushDynamic({ kind: 'action', sub }),
  pushmark_i: (mark: Int) => pushDynamic({ kind: 'mark', mark }),
  popmark_i: popMark,
  ...Object.assign({}, ...['i', 'n', 's', 'p'].map(stackOps)),

  find_type_i_s: (name: Str) => typeNumber(findClassNamed(name)),
  find_type_i_p: (key: Pmc) => typeNumber(findClass(key)),
  new_p_i: (number: Int) => classWithNumber(number).instantiate(PMCNULL),
  new_p_i_p: (number: Int, initializer: Pmc) => newInstanceFrom(classWithNumber(number), initializer),
  typeof_i_p: (pmc: Pmc) => pmc.typeId(),
  typeof_s_i: (number: Int) => classWithNumber(number).getString(),
  classname_s_p: (pmc: Pmc) => (pmc instanceof Metaobject ? pmc.getString() : pmc.typeName()),
  classoffset_i_p_s: classOffset,
  getattribute_p_p_i: (pmc: Pmc, number: Int) => asObject(pmc).slots[slotOf(pmc, number)],
  setattribute_p_i_p: (pmc: Pmc, number: Int, value: Pmc) =>
    (asObject(pmc).slots[slotOf(pmc, number)] = value),

  charsetname_s_i: charsetName,
  find_charset_i_s: (name: Str) =>
    ENCODINGS.indexOf(requireEncoding(textOf(name) === 'unicode' ? 'utf8' : name)),
};
