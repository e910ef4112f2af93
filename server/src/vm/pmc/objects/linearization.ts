import { ExceptionType, ParrotError } from '../../errors';

interface Inheriting<Node> {
  readonly parents: readonly Node[];
}

/** The C3 merge: repeatedly takes the first head of a list that is in no list's tail. */
function merge<Node>(orders: readonly (readonly Node[])[]): Node[] {
  const merged: Node[] = [];
  let lists = orders.filter((list) => list.length > 0);
  while (lists.length > 0) {
    const heads = lists.map(([head]) => head);
    const next = heads.find((head) => lists.every((list) => !list.includes(head, 1)));
    if (next === undefined) {
      throw new ParrotError(
        ExceptionType.IllInherit,
        'Could not build C3 linearization: ambiguous hierarchy',
      );
    }
    merged.push(next);
    lists = lists.map((list) => (list[0] === next ? list.slice(1) : list)).filter((list) => list.length > 0);
  }
  return merged;
}

/** The ancestors of something with these parents, in C3 order. */
export function linearize<Node extends Inheriting<Node>>(
  parents: readonly Node[],
  known = new Map<Node, Node[]>(),
): Node[] {
  const orders = parents.map((parent) => {
    const order = known.get(parent) ?? [parent, ...linearize(parent.parents, known)];
    known.set(parent, order);
    return order;
  });
  return orders.length === 1 ? orders[0] : merge([...orders, parents]);
}
