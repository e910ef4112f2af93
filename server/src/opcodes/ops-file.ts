// Reads the definitions in an `.ops` file. Their bodies are C, and are passed over.
import type { Origin, SourceFile } from '../source/origin';
import { type OpForm, parseForm } from './op';

export interface OpDefinition {
  readonly form: OpForm;
  /** The POD that stands before the definition, without its commands and formatting codes. */
  readonly description: string;
  /** The op's name. */
  readonly origin: Origin;
}

export interface OpsFile {
  readonly definitions: readonly OpDefinition[];
  /** The names of the definitions whose parameters can't be read. */
  readonly faults: readonly Origin[];
}

const DEFINITION_START = /^(\s*(?:inline\s+)?op\s+)(\w+)\s*\(/;
const MAX_SIGNATURE_LINES = 20;

export function parseOpsFile(file: SourceFile, library: string): OpsFile {
  const lines = file.text.split(/\r?\n/);
  const definitions: OpDefinition[] = [];
  const faults: Origin[] = [];
  let pod: string[] = [];
  let isInPod = false;
  let isInComment = false;
  lines.forEach((text, line) => {
    if (/^=[a-z]/.test(text) && !isInComment) {
      if (!isInPod) pod = [];
      isInPod = !text.startsWith('=cut');
    }
    if (isInPod) {
      pod.push(text);
      return;
    }
    const start = isInComment ? null : DEFINITION_START.exec(text);
    isInComment = endsInComment(text, isInComment);
    if (start === null) return;
    const [opening, keywords, name] = start;
    const range = {
      start: { line, character: keywords.length },
      end: { line, character: keywords.length + name.length },
    };
    const origin = { file, range, expansion: undefined };
    const rest = lines.slice(line, line + MAX_SIGNATURE_LINES).join(' ');
    const signature = /^([^)]*)\)/.exec(rest.slice(opening.length))?.[1];
    const form = signature === undefined ? undefined : parseForm(name, signature, library);
    if (form === undefined) faults.push(origin);
    else definitions.push({ form, description: descriptionOf(name, pod), origin });
  });
  return { definitions, faults };
}

function endsInComment(line: string, startsInComment: boolean): boolean {
  let isInComment = startsInComment;
  const code = startsInComment ? line : line.replace(/"(?:[^"\\]|\\.)*"|^\s*#.*/g, '');
  for (const [mark] of code.matchAll(/\/\*|\*\//g)) isInComment = mark === '/*';
  return isInComment;
}

/** The text under the last heading or item that names the op. POD that names another op is not its own. */
function descriptionOf(name: string, pod: readonly string[]): string {
  const paragraphs = pod.join('\n').split(/\n\s*\n/);
  const isTitle = (paragraph: string): boolean => /^=(item|head)/.test(paragraph);
  const title = paragraphs.findLastIndex(
    (paragraph) => isTitle(paragraph) && plainText(paragraph).split(/\W+/).includes(name),
  );
  if (title === -1 && paragraphs.some(isTitle)) return '';
  const text: string[] = [];
  for (const paragraph of paragraphs.slice(title + 1)) {
    if (isTitle(paragraph) && text.length > 0) break;
    if (!paragraph.startsWith('=')) text.push(plainText(paragraph).trimEnd());
  }
  return text.join('\n\n').trim();
}

function plainText(pod: string): string {
  return pod
    .replace(/[BCFILS]<< (.*?) >>|[BCFILS]<((?:E<\w+>|[^<>])*)>/g, '$1$2')
    .replaceAll('E<lt>', '<')
    .replaceAll('E<gt>', '>');
}
