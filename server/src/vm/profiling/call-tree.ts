import type { Routine } from '../code/routine';
import { Timeline } from './timeline';

/** A deeper stack keeps this many of its innermost calls. */
export const DEEPEST_STACK = 400;

/** Past this many nodes, a new stack keeps only its innermost sub. Past twice as many, not even that. */
export const MOST_NODES = 20_000;

/** What a node stands for, if not for a sub. V8 uses the first three names, and viewers know them. */
export type Label = '(root)' | '(program)' | '(idle)' | '(deep stack)' | '(other stacks)';

/** One path of calls from the root. */
export class CallNode {
  readonly children = new Map<Routine | Label, CallNode>();
  /** The microseconds spent here, by the index of the instruction. */
  readonly times = new Map<number, number>();

  constructor(readonly callee: Routine | Label) {}
}

/** Where and when the time of a run went. Its size has a bound. */
export class CallTree {
  readonly root = new CallNode('(root)');
  readonly timeline = new Timeline<{ readonly node: CallNode; readonly index: number }>();
  private nodeCount = 0;

  /** `stack` is innermost first, and `index` is the instruction that its first sub was running. */
  add(stack: readonly Routine[], index: number, microseconds: number): void {
    const path: (Routine | Label)[] = stack.slice(0, DEEPEST_STACK);
    if (stack.length > DEEPEST_STACK) path.push('(deep stack)');
    const node =
      this.nodeAt(path, MOST_NODES) ??
      this.nodeAt([stack[0], '(other stacks)'], 2 * MOST_NODES) ??
      this.labelled('(other stacks)');
    this.charge(node, index, microseconds);
  }

  addOutside(label: Label, microseconds: number): void {
    this.charge(this.labelled(label), 0, microseconds);
  }

  private charge(node: CallNode, index: number, microseconds: number): void {
    node.times.set(index, (node.times.get(index) ?? 0) + microseconds);
    this.timeline.add({ node, index }, microseconds);
  }

  private labelled(label: Label): CallNode {
    return this.root.children.get(label) ?? this.addChild(this.root, label);
  }

  /** Makes the nodes that are missing, unless the tree has reached `limit`. */
  private nodeAt(path: readonly (Routine | Label)[], limit: number): CallNode | undefined {
    const mayGrow = this.nodeCount < limit;
    let node = this.root;
    for (let position = path.length - 1; position >= 0; position--) {
      const child = node.children.get(path[position]);
      if (child === undefined && !mayGrow) return undefined;
      node = child ?? this.addChild(node, path[position]);
    }
    return node;
  }

  private addChild(parent: CallNode, callee: Routine | Label): CallNode {
    const child = new CallNode(callee);
    parent.children.set(callee, child);
    this.nodeCount++;
    return child;
  }
}
