import type { Frame } from '../../vm/frame';
import type { Page, ValueInfo, VariableInfo } from '../value-protocol';
import { type Children, childrenFrom, type NamedValue, show, type TypedValue } from './values';

/** Finds a scope again in a replay, where every frame is a new object. */
export interface ScopeLocator {
  /** How many calls below the top its frame is. */
  readonly level: number;
  readonly valuesIn: (top: Frame) => NamedValue[];
}

/** Locates a value again in a replay: its scope, then the index of each child on the way to it. */
export interface ValuePath {
  readonly scope: ScopeLocator;
  readonly indexes: readonly number[];
}

interface Container {
  readonly children: Children;
  /** Undefined below the result of an evaluation. */
  readonly path: ValuePath | undefined;
  readonly isArray: boolean;
}

function below({ scope, indexes }: ValuePath, index: number): ValuePath {
  return { scope, indexes: [...indexes, index] };
}

export function valueAt(top: Frame, { scope, indexes }: ValuePath): NamedValue | undefined {
  let children: Children | undefined = childrenFrom(() => scope.valuesIn(top));
  let found: NamedValue | undefined;
  for (const index of indexes) {
    found = children?.(index, index + 1).at(0);
    children = found && show(found).children;
  }
  return found;
}

/** The scopes and values that the editor has been shown at one stop, by the references that it was given. */
export class VariableTree {
  private readonly containers: Container[] = [];

  addScope(values: () => NamedValue[], scope: ScopeLocator): number {
    return this.containers.push({
      children: childrenFrom(values),
      path: { scope, indexes: [] },
      isArray: false,
    });
  }

  variables(reference: number, { filter, start = 0, count }: Page): VariableInfo[] {
    const { children, path, isArray } = this.container(reference);
    if (filter === (isArray ? 'named' : 'indexed')) return [];
    return children(start, count ? start + count : Infinity).map((child, offset) => ({
      ...this.describe(child, path && below(path, start + offset)),
      name: child.name,
      isReadOnly: child.set === undefined || path === undefined,
      expression: child.home && child.name,
    }));
  }

  describe(value: TypedValue, path?: ValuePath): ValueInfo {
    const { children, ...shown } = show(value);
    const isArray = shown.elementCount !== undefined;
    return { ...shown, reference: children ? this.containers.push({ children, path, isArray }) : 0 };
  }

  childNamed(reference: number, name: string): { child: NamedValue; path: ValuePath | undefined } {
    const { children, path, isArray } = this.container(reference);
    const index = isArray ? Number(name) : children(0, Infinity).findIndex((child) => child.name === name);
    const child = index >= 0 ? children(index, index + 1).at(0) : undefined;
    if (child === undefined) throw new Error(`There is no variable ${name} here.`);
    return { child, path: path && below(path, index) };
  }

  private container(reference: number): Container {
    const container = this.containers[reference - 1] as Container | undefined;
    if (container === undefined) throw new Error(`There is no variable ${reference}.`);
    return container;
  }
}
