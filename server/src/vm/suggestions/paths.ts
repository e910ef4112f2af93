import { closestName } from '../../spelling/closest-name';

/**
 * Corrects one part of a name that has several, as a namespace or a file has. Comparing whole names would let a long
 * shared prefix excuse a last part that is quite different.
 */
export function closestPath(
  path: readonly string[],
  namesUnder: (prefix: readonly string[]) => Iterable<string>,
  exists: (path: readonly string[]) => boolean,
): string[] | undefined {
  for (let index = path.length - 1; index >= 0; index--) {
    const withPart = (part: string): string[] => path.map((each, at) => (at === index ? part : each));
    const parts = [...new Set(namesUnder(path.slice(0, index)))].filter((part) => exists(withPart(part)));
    const meant = closestName(path[index], parts);
    if (meant !== undefined) return withPart(meant);
  }
  return undefined;
}
