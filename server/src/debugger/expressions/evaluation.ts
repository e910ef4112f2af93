import { Signature } from '../../vm/calls/signature';
import { vm } from '../../vm/current';
import { methodNotFound } from '../../vm/ops/member-sites';
import { Sub } from '../../vm/pmc/control/sub';
import { PMCNULL } from '../../vm/pmc/null';
import type { Pmc } from '../../vm/pmc/pmc';
import type { Int } from '../../vm/values/int';
import { fromText, lengthOf, type Str, textOf } from '../../vm/values/string';
import { convert, defaultValue, toPmc } from '../../vm/values/value';
import { childrenOf } from '../inspection/children';
import { type NamedValue, show, type TypedValue } from '../inspection/values';
import { calculate, complemented, negated, numified } from './arithmetic';
import { compare } from './comparison';
import { askOfElement, characterOf, elementOf, isHash, keyNamed, memberOf, storeElement } from './members';
import type { Names } from './names';
import { flag, integer, isNull, isString, isTrue, pmcValue, stringOf } from './operands';
import { OPERATOR_WORDS } from './parser';
import { runPirForm } from './pir-form';
import type { Argument, Assignment, Binary, Call, Expression, Member } from './syntax-tree';

/** What an evaluation may do: only read, also call, or also assign. */
export type Permission = 'read' | 'call' | 'assign';

export const HOVER_REFUSAL = "A hover doesn't run code. Use a watch or the Debug Console.";

/** Converts as a call would, and so may run an override. */
export function converted(given: TypedValue, type: TypedValue['type']): TypedValue {
  return {
    type,
    value: given.value === PMCNULL ? defaultValue(type) : convert(given.value, given.type, type),
  };
}

/** Whether PIR's `=` would be a `set` of this, which changes a PMC in place. */
function isSimpleOperand(node: Expression): boolean {
  return node.kind === 'prefix' ? node.operand.kind === 'literal' : ['literal', 'name'].includes(node.kind);
}

/** Walks a syntax tree once. It may run the program's code, so the caller must guard it. */
export class Evaluation {
  constructor(
    private readonly names: Names,
    private readonly permission: Permission,
    private readonly hasSigils: boolean,
  ) {}

  /** Gives nothing for a statement. */
  run(root: Expression): TypedValue | undefined {
    if (root.kind === 'assignment') return void this.assign(root);
    if (root.kind !== 'pir') return this.valueOf(root);
    this.checkMayCall();
    return runPirForm(root.form, this.names, this.permission === 'assign');
  }

  valueOf(node: Expression): TypedValue {
    switch (node.kind) {
      case 'literal':
        return node.value;
      case 'name':
        return this.names.require(node.name, node.skipped);
      case 'member':
        return this.member(node);
      case 'child':
        return this.child(node.owner, node.position);
      case 'subscript':
        return this.subscript(this.valueOf(node.owner), this.valueOf(node.key));
      case 'call':
        return this.call(node);
      case 'prefix':
        return this.prefix(node.operator, node.operand);
      case 'binary':
        return this.binary(node);
      case 'conditional':
        return this.valueOf(isTrue(this.valueOf(node.test)) ? node.ifTrue : node.ifFalse);
      default: {
        const value = this.run(node);
        if (value === undefined) throw new Error('A statement has no value.');
        return value;
      }
    }
  }

  /** Puts the value in the place that `target` names, and gives it as it is stored. */
  store(target: Expression, value: TypedValue): TypedValue {
    if (target.kind === 'name') return this.set(this.names.require(target.name, target.skipped), value);
    if (target.kind === 'child') return this.set(this.child(target.owner, target.position), value);
    if (target.kind !== 'member' && target.kind !== 'subscript')
      throw new Error('Only a variable, an attribute or an element can be set.');
    const owner = this.pmcOf(target.owner);
    if (target.kind === 'member') {
      const member = memberOf(owner, target.name);
      if (member !== undefined) return this.set(member, value);
      if (!isHash(owner)) throw noMember(owner, target.name);
    }
    const key = target.kind === 'member' ? keyNamed(target.name) : this.valueOf(target.key);
    storeElement(owner, key, value);
    return this.storedElement(owner, key, value);
  }

  /** Reading an object's element again would run its override a second time. */
  private storedElement(owner: Pmc, key: TypedValue, given: TypedValue): TypedValue {
    return owner.type.name === 'Object' ? given : elementOf(owner, key);
  }

  private set(place: NamedValue, value: TypedValue): TypedValue {
    if (place.set === undefined) throw new Error(`${place.name} can't be set here.`);
    const stored = converted(value, place.type);
    place.set(stored.value);
    return stored;
  }

  private assign({ operator, target, value: source }: Assignment): void {
    if (this.permission !== 'assign')
      throw new Error('Only the Debug Console can assign. To compare, use ==.');
    const given = this.valueOf(source);
    const isSet = operator === '=' && target.kind === 'name' && given.type !== 'P' && isSimpleOperand(source);
    const current = isSet ? this.valueOf(target) : undefined;
    if (current?.type !== 'P' || isNull(current)) return void this.store(target, given);
    const pmc = current.value as Pmc;
    if (given.type === 'I') pmc.setIntegerNative(given.value as Int);
    else if (given.type === 'N') pmc.setNumberNative(given.value as number);
    else pmc.setStringNative(given.value as Str);
  }

  private pmcOf(node: Expression): Pmc {
    const { type, value } = this.valueOf(node);
    return toPmc(value, type);
  }

  private member({ owner, name }: Member): TypedValue {
    const pmc = this.pmcOf(owner);
    if (pmc === PMCNULL) throw noMember(pmc, name);
    const found = memberOf(pmc, name);
    if (found !== undefined) return found;
    const key = keyNamed(name);
    if (isHash(pmc) && isTrue(askOfElement('exists', pmc, key))) return elementOf(pmc, key);
    const method = pmc.findMethod(fromText(name));
    if (method !== PMCNULL) return this.invoke(method, [pmcValue(pmc)], []);
    if (isHash(pmc)) return pmcValue(PMCNULL);
    throw noMember(pmc, name);
  }

  private child(owner: Expression, position: number): NamedValue {
    const parent = this.valueOf(owner);
    const child = childrenOf(parent)
      ?.between(position, position + 1)
      .at(0);
    if (child === undefined) throw new Error(`${show(parent).value} has no child #${position}.`);
    return child;
  }

  private subscript(owner: TypedValue, key: TypedValue): TypedValue {
    if (owner.type === 'S') return characterOf(owner.value as Str, key);
    if (owner.type !== 'P') throw new Error(`${show(owner).value} has no elements.`);
    return elementOf(owner.value as Pmc, key);
  }

  private call({ callee, args }: Call): TypedValue {
    if (callee.kind === 'member') {
      const invocant = this.pmcOf(callee.owner);
      return this.invoke(this.method(invocant, callee), [pmcValue(invocant)], args);
    }
    const name = subNameIn(callee);
    if (name === undefined) return this.invoke(this.pmcOf(callee), [], args);
    const sub = this.names.callable(name);
    if (sub !== undefined) return this.invoke(sub, [], args);
    if (OPERATOR_WORDS.has(name) && args.length === 1) return this.prefix(name, args[0].value);
    throw new Error(`Could not find sub ${name}`);
  }

  /** As in PIR, a variable after the dot may hold the method, or the name of one. */
  private method(invocant: Pmc, { name, isQuoted }: Member): Pmc {
    const variable = isQuoted ? undefined : this.names.variable(name);
    if (variable?.value instanceof Sub) return variable.value;
    const candidates = variable !== undefined && isString(variable) ? [stringOf(variable), name] : [name];
    for (const candidate of candidates) {
      const method = invocant.findMethod(fromText(textOf(candidate)));
      if (method !== PMCNULL) return method;
    }
    if (variable?.type === 'P' && !isString(variable)) return variable.value as Pmc;
    throw methodNotFound(invocant, fromText(name));
  }

  private invoke(callee: Pmc, invocant: readonly TypedValue[], args: readonly Argument[]): TypedValue {
    this.checkMayCall();
    const given = args.map(({ name, value }) => ({ name, operand: this.valueOf(value) }));
    const positional = given.filter(({ name }) => name === undefined);
    const named = given.filter(({ name }) => name !== undefined);
    const operands = [...invocant, ...[...positional, ...named].map(({ operand }) => operand)];
    const signature = new Signature(
      operands.map(({ type }) => type),
      named.flatMap(({ name }) => name ?? []),
    );
    const passed = operands.map(({ value }) => value);
    const { signature: returned, values } = vm.call(callee, signature, passed);
    return returned.positionalCount === 0 ? pmcValue(PMCNULL) : { type: returned.types[0], value: values[0] };
  }

  private checkMayCall(): void {
    if (this.permission === 'read') throw new Error(HOVER_REFUSAL);
  }

  private prefix(operator: string, node: Expression): TypedValue {
    if ((operator === 'exists' || operator === 'defined') && node.kind === 'subscript') {
      const owner = this.pmcOf(node.owner);
      return owner === PMCNULL ? flag(false) : askOfElement(operator, owner, this.valueOf(node.key));
    }
    const operand = this.valueOf(node);
    switch (operator) {
      case '!':
        return flag(!isTrue(operand));
      case '?':
        return flag(isTrue(operand));
      case '+':
        return numified(operand);
      case '-':
        return negated(operand);
      case '~':
        return complemented(operand, this.hasSigils);
      case 'null':
        return flag(isNull(operand));
      case 'defined':
        return flag(!isNull(operand) && (operand.type !== 'P' || Boolean((operand.value as Pmc).defined())));
      case 'elements':
        return integer(toPmc(operand.value, operand.type).elements());
      case 'length':
        return integer(lengthOf(stringOf(operand)));
      default:
        throw new Error(`'${operator}' takes an element, as in ${operator} table['key'].`);
    }
  }

  private binary({ operator, left: leftNode, right: rightNode }: Binary): TypedValue {
    const left = this.valueOf(leftNode);
    if (operator === '&&' || operator === 'and') return isTrue(left) ? this.valueOf(rightNode) : left;
    if (operator === '||' || operator === 'or') return isTrue(left) ? left : this.valueOf(rightNode);
    const right = this.valueOf(rightNode);
    if (operator === '~~') return exclusiveOr(left, right);
    const holds = compare(operator, left, right, this.hasSigils);
    return holds === undefined ? calculate(operator, left, right, this.hasSigils) : flag(holds);
  }
}

function exclusiveOr(left: TypedValue, right: TypedValue): TypedValue {
  const isLeftTrue = isTrue(left);
  if (isLeftTrue === isTrue(right)) return flag(false);
  return isLeftTrue ? left : right;
}

/** The name in `area(4)` or `'area'(4)`. */
function subNameIn(callee: Expression): string | undefined {
  if (callee.kind === 'name' && callee.skipped === 0) return callee.name;
  return callee.kind === 'literal' && callee.value.type === 'S' ? textOf(stringOf(callee.value)) : undefined;
}

function noMember(owner: Pmc, name: string): Error {
  return new Error(`${show(pmcValue(owner)).value} has no '${name}'.`);
}
