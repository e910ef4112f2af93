import { basename } from '../../source/platform/paths';
import type { FileRange } from '../place';

/** Why a rename is not made, in words for the user. */
export class RenameRefusal extends Error {}

export function describePlace({ path, range }: FileRange): string {
  return `${basename(path)}:${range.start.line + 1}`;
}
