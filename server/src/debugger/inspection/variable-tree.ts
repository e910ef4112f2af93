import type { Frame } from '../../vm/frame';
import { spellLiteral, spellPosition, spellVariable } from '../expressions/spelling';
import type { SourceMap } from '../sources/source-map';
import type { Page, ValueInfo, VariableInfo } from '../value-protocol';
import { entryAt, type FrameAddress } from './call-chain';
import { type Children, childrenFrom, childrenOf } from './children';
import { memoryIdOf } from './memory';
import { preview } from './preview';
import { variablesInScope } from './scopes';
import { type NamedValue, show, type TypedValue } from './values';

/** VS Code pages only indexed children, and only past this many. A larger hash or namespace is offered as indexed. */
const MOST_NAMED_CHILDREN = 100;
const MOST_UNPAGED_CHILDREN = 10_000;

/** Finds a scope again in a replay, where every frame is a new object. */
export interface ScopeLocator {
  readonly address: FrameAddress;
  readonly valuesIn: (top: Frame) => NamedValue[];
}

/** Locates a value again in a replay: its scope, then the index of each child on the way to it. */
export interface ValuePath {
  readonly scope: ScopeLocator;
  readonly indexes: readonly number[];
}

/** How a value was reached. */
export interface Origin {
  /** Undefined below the result of a call. */
  readonly path?: ValuePath;
  /** What evaluates to it. A scope has none. */
  readonly expression?: string;
}

interface Container extends Origin {
  readonly children: Children;
  readonly isIndexed: boolean;
  /** Above 0 for the rest of a list that was capped. */
  readonly firstPosition: number;
  /** Where the children that were sent stood, so that setting one searches no large hash. */
  readonly positions: Map<string, number>;
}

export function valueAt(top: Frame, { scope, indexes }: ValuePath): NamedValue | undefined {
  let children: Children | undefined = childrenFrom(() => scope.valuesIn(top));
  let found: NamedValue | undefined;
  for (const index of indexes) {
    found = children?.between(index, index + 1).at(0);
    children = found && childrenOf(found);
  }
  return found;
}

function isSameVariable({ home: a }: NamedValue, { home: b }: NamedValue): boolean {
  return (
    a?.sub === b?.sub && a?.register.type === b?.register.type && a?.register.index === b?.register.index
  );
}

/** For a child of a scope. An annotation is no variable, so it stands for itself. */
function expressionInScope(child: NamedValue, inScope: readonly NamedValue[]): string | undefined {
  if (child.home === undefined) return child.expression ?? spellLiteral(child);
  const namesakes = inScope.filter(({ name }) => name === child.name);
  const skipped = namesakes.findIndex((each) => isSameVariable(each, child));
  if (skipped >= 0) return spellVariable(child.name, skipped);
  const alias = inScope.find((each) => isSameVariable(each, child));
  return alias && expressionInScope(alias, inScope);
}

/** Gives a function that tells how a child of the container is reached. */
function originsBelow(
  { path, expression }: Origin,
  top: Frame,
  sourceMap: SourceMap,
): (child: NamedValue, position: number) => Origin {
  const isScope = path?.indexes.length === 0;
  const inScope = isScope ? variablesInScope(entryAt(top, path.scope.address).frame, sourceMap) : [];
  return (child, position) => ({
    path: path && { scope: path.scope, indexes: [...path.indexes, position] },
    expression: isScope
      ? expressionInScope(child, inScope)
      : expression && expression + (child.step ?? spellPosition(position)),
  });
}

/** The scopes and values that the editor has been shown at one stop, by the references that it was given. */
export class VariableTree {
  private readonly containers: Container[] = [];

  constructor(private readonly sourceMap: SourceMap) {}

  addScope(values: () => NamedValue[], scope: ScopeLocator): number {
    return this.add(childrenFrom(values), { path: { scope, indexes: [] } }, false);
  }

  /** `top` is the frame that is stopped. */
  variables(reference: number, { filter, start = 0, count }: Page, top: Frame): VariableInfo[] {
    const container = this.container(reference);
    const { children, isIndexed, firstPosition, positions } = container;
    if (filter === (isIndexed ? 'named' : 'indexed')) return [];
    const first = firstPosition + start;
    const end = first + (count || MOST_UNPAGED_CHILDREN);
    const originOf = originsBelow(container, top, this.sourceMap);
    const variables = children.between(first, end).map((child, offset): VariableInfo => {
      const origin = originOf(child, first + offset);
      if (!positions.has(child.name)) positions.set(child.name, first + offset);
      return {
        ...this.describe(child, origin),
        name: child.name,
        isReadOnly: child.set === undefined || origin.path === undefined,
        expression: origin.expression,
      };
    });
    const mayBeCapped = !count && variables.length === MOST_UNPAGED_CHILDREN;
    return mayBeCapped ? [...variables, ...this.restOf(container, end)] : variables;
  }

  describe(value: TypedValue, origin: Origin): ValueInfo {
    const shown = { type: show(value).type, value: preview(value), memoryId: memoryIdOf(value) };
    const children = childrenOf(value);
    if (children === undefined) return { ...shown, reference: 0 };
    const count = children.count();
    const isIndexed = children.kind === 'elements' || count > MOST_NAMED_CHILDREN;
    return {
      ...shown,
      reference: this.add(children, origin, isIndexed),
      elementCount: isIndexed ? count : undefined,
    };
  }

  childNamed(reference: number, name: string, top: Frame): { child: NamedValue; origin: Origin } {
    const container = this.container(reference);
    const position = positionOf(name, container);
    const child = position >= 0 ? container.children.between(position, position + 1).at(0) : undefined;
    if (child === undefined) throw new Error(`There is no variable ${name} here.`);
    return { child, origin: originsBelow(container, top, this.sourceMap)(child, position) };
  }

  /** The entry that ends a capped list. It expands to the children that were left out. */
  private restOf(container: Container, firstPosition: number): VariableInfo[] {
    const left = container.children.count() - firstPosition;
    if (left <= 0) return [];
    const reference = this.containers.push({ ...container, isIndexed: true, firstPosition });
    const value = `${left.toLocaleString('en-US')} more`;
    return [{ name: '…', value, type: '', reference, elementCount: left, isReadOnly: true }];
  }

  private add(children: Children, origin: Origin, isIndexed: boolean): number {
    return this.containers.push({ ...origin, children, isIndexed, firstPosition: 0, positions: new Map() });
  }

  private container(reference: number): Container {
    const container = this.containers[reference - 1] as Container | undefined;
    if (container === undefined) throw new Error(`There is no variable ${reference}.`);
    return container;
  }
}

function positionOf(name: string, { children, positions }: Container): number {
  if (children.kind === 'elements') return Number(name);
  const sent = positions.get(name);
  // The console may have changed the value since.
  if (sent !== undefined && children.between(sent, sent + 1).at(0)?.name === name) return sent;
  return children.between(0, Infinity).findIndex((child) => child.name === name);
}
