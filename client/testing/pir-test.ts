export { isPirTest } from '../../server/src/source/test-files';

/** The one line that holds an assertion's name as a string, counted from 0. */
export function lineNaming(lines: readonly string[], name: string): number | undefined {
  const names = (line: string): boolean => line.includes(`'${name}'`) || line.includes(`"${name}"`);
  const first = lines.findIndex(names);
  return name !== '' && first >= 0 && first === lines.findLastIndex(names) ? first : undefined;
}
