// Warns of entries in a pir.json that have no effect. Fatal errors are reported when it is loaded.
import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser';
import { properties } from '../../../schemas/pir.schema.json';
import { applyRules, type Diagnostic } from '../source/diagnostic';
import { type FileProvider, readSource } from '../source/files';
import { declarationOf, findMatches } from '../source/generated';
import { PROJECT_FILE, type ProjectOptions } from '../source/options';
import { join } from '../source/platform/paths';
import { rootOf } from '../source/search-paths';
import { Passage, Span } from '../source/span';
import { closestName, didYouMean } from './spelling';

const KEYS = Object.keys(properties);
const RULES = Object.keys(properties.rules.properties);

/** `options` are those that the file gave. */
export function checkProjectFile(options: ProjectOptions, files: FileProvider): Diagnostic[] {
  const root = rootOf(options);
  const file = readSource(join(root, PROJECT_FILE), files);
  const tree = file && parseTree(file.text, [], { allowTrailingComma: true });
  if (file === undefined || tree === undefined) return [];

  const passage = new Passage(file.text, file, 0);
  const warning = ({ offset, length }: Node, message: string): Diagnostic => {
    const origin = new Span(passage, offset, offset + length, undefined);
    return { code: 'project-file', severity: 'warning', message, origin };
  };
  const unknownKeys = (object: Node | undefined, known: readonly string[], what: string): Diagnostic[] =>
    entriesOf(object)
      .filter(([key]) => !known.includes(key.value))
      .map(([key]) =>
        warning(key, `'${key.value}' is no ${what}.${didYouMean(closestName(key.value, known))}`),
      );

  const unmatched = entriesOf(findNodeAtLocation(tree, ['generated']))
    .flatMap(([, sources]) => sources.children ?? [])
    .filter(({ value }) => findMatches(value, root, files).paths.length === 0)
    .filter(({ value }) => declarationOf(join(root, value), options) === undefined);
  const warnings = [
    ...unknownKeys(tree, KEYS, `key of ${PROJECT_FILE}`),
    ...unknownKeys(findNodeAtLocation(tree, ['rules']), RULES, "warning's code"),
    ...unmatched.map((source) => warning(source, `'${source.value}' matches no file.`)),
  ];
  return applyRules(warnings, options);
}

/** The object's properties, as [key, value] pairs. */
function entriesOf(object: Node | undefined): Node[][] {
  return object?.type === 'object' ? (object.children ?? []).map(({ children = [] }) => children) : [];
}
