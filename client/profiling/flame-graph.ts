// Reduces a `.cpuprofile` to the bars of a flame graph. The extension and the webview's page share these types.

export interface Bar {
  readonly name: string;
  /** A URL, a name for text that is not on disk, or empty. */
  readonly url: string;
  /** From 1: the hottest of the sub's own lines, or else its first. */
  readonly line: number;
  /** In microseconds, with and without the callees. */
  readonly total: number;
  readonly self: number;
  /** The widest first. */
  readonly children: Bar[];
}

export type PageMessage =
  | { readonly kind: 'ready' }
  | { readonly kind: 'openLine'; readonly url: string; readonly line: number }
  | { readonly kind: 'openTable' };

export type ViewMessage =
  { readonly kind: 'graph'; readonly root: Bar } | { readonly kind: 'fault'; readonly text: string };

/** The parts of V8's format that are read here. */
interface ProfileNode {
  readonly id: number;
  readonly callFrame: { readonly functionName: string; readonly url: string; readonly lineNumber: number };
  readonly children?: readonly number[];
  readonly positionTicks?: readonly { readonly line: number; readonly ticks: number }[];
}

interface Profile {
  readonly nodes: readonly ProfileNode[];
  readonly startTime: number;
  readonly endTime: number;
  readonly samples: readonly number[];
  readonly timeDeltas: readonly number[];
}

/** A sample lasts until the next, and the last one until the end. */
function selfTimes({ samples, timeDeltas, startTime, endTime }: Profile): Map<number, number> {
  const times = new Map<number, number>();
  const lastTime = timeDeltas.reduce((time, delta) => time + delta, startTime);
  samples.forEach((id, position) => {
    const duration = timeDeltas.at(position + 1) ?? endTime - lastTime;
    times.set(id, (times.get(id) ?? 0) + Math.max(duration, 0));
  });
  return times;
}

function hottestLine({ callFrame, positionTicks = [] }: ProfileNode): number {
  const hottest = positionTicks.toSorted((one, other) => other.ticks - one.ticks).at(0);
  return hottest?.line ?? callFrame.lineNumber + 1;
}

/** Throws if the text is not a profile. */
export function flameGraphOf(text: string): Bar {
  const profile = JSON.parse(text) as Profile;
  if (![profile?.nodes, profile?.samples, profile?.timeDeltas].every(Array.isArray) || !profile.nodes[0])
    throw new Error('it has no nodes or no samples');
  const times = selfTimes(profile);
  const unused = new Map(profile.nodes.map((node) => [node.id, node]));

  function barOf(id: number): Bar {
    const node = unused.get(id);
    if (node?.callFrame === undefined) throw new Error(`its node ${id} is missing, or has two parents`);
    unused.delete(id);
    const children = (node.children ?? []).map(barOf).filter(({ total }) => total > 0);
    const self = times.get(id) ?? 0;
    return {
      name: String(node.callFrame.functionName || '(anonymous)'),
      url: String(node.callFrame.url ?? ''),
      line: hottestLine(node),
      self,
      total: children.reduce((sum, { total }) => sum + total, self),
      children: children.sort((one, other) => other.total - one.total),
    };
  }
  return barOf(profile.nodes[0].id);
}
