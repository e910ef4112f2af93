// Describes diagnostic codes for SARIF. The manual's tables ship for this, so that each code is explained in one place.
import type { ReportingDescriptor } from 'sarif';
import { readText } from '../source/files';
import { diskFiles } from '../source/platform/disk';
import { installedPath } from '../source/platform/installation';

const TABLE_ROW = /^\| `([a-z-]+)` +\| (.*?) *\| (.*?) *\|\r?$/gm;
const LINK = /\[([^\]]*)\]\([^)]*\)/g;
/** A full stop in code, as in `.sub`, has no space after it. */
const SENTENCE_END = /(?<=\.) (?=[A-Z`])/;

export function describeRules(codes: readonly string[]): ReportingDescriptor[] {
  const page = readText(diskFiles, installedPath('docs', 'diagnostics.md'));
  const rows = new Map(Array.from(page.matchAll(TABLE_ROW), ([, code, ...cells]) => [code, cells]));
  return codes.map((code) => {
    const cells = rows.get(code);
    if (cells === undefined) throw new Error(`pir-tools is damaged: its manual has nothing on ${code}`);
    // The manual's links are relative, and would lead nowhere.
    const [meaning, example] = cells.map((cell) => cell.replace(LINK, '$1'));
    const lineBreaks = example.includes('⏎') ? ' (⏎ is a line break)' : '';
    const markdown = [
      meaning,
      `Example${lineBreaks}: ${example}`,
      `Where this is a warning, the comment \`# pir-ignore: ${code}\` turns it off for a line, and \`rules\` in \`pir.json\` for a project.`,
    ].join('\n\n');
    return {
      id: code,
      shortDescription: { text: withoutMarkup(meaning.split(SENTENCE_END)[0]) },
      fullDescription: { text: withoutMarkup(meaning) },
      help: { text: withoutMarkup(markdown), markdown },
    };
  });
}

function withoutMarkup(markdown: string): string {
  return markdown.replaceAll('`', '');
}
