// `pir check --format sarif`: SARIF 2.1.0, which code scanning services read.
import { isAbsolute, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ArtifactLocation, Log, Result } from 'sarif';
import { version } from '../../../package.json';
import type { Severity } from '../source/diagnostic';
import { distinctFindings, type Finding } from './check-output';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const BASE_ID = '%SRCROOT%';

const LEVELS: Record<Severity, Result.level> = {
  error: 'error',
  warning: 'warning',
  info: 'note',
  hint: 'note',
};

export function formatSarif(findings: readonly Finding[]): string {
  const distinct = distinctFindings(findings);
  const codes = [...new Set(distinct.map(({ code }) => code))].sort();
  const log: Log = {
    $schema: SCHEMA,
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'pir', version, rules: codes.map((id) => ({ id })) } },
        originalUriBaseIds: { [BASE_ID]: { uri: pathToFileURL(process.cwd() + sep).href } },
        columnKind: 'utf16CodeUnits',
        results: distinct.map((finding) => resultOf(finding, codes.indexOf(finding.code))),
      },
    ],
  };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}

function resultOf(finding: Finding, ruleIndex: number): Result {
  const { path, line, column, endLine, endColumn } = finding;
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return {
    ruleId: finding.code,
    ruleIndex,
    level: LEVELS[finding.severity],
    message: { text: plainText(finding.message) },
    locations: [{ physicalLocation: { artifactLocation: artifactOf(path), region } }],
    relatedLocations: finding.related.map((note, id) => ({
      id,
      message: { text: plainText(note.message) },
      physicalLocation: {
        artifactLocation: artifactOf(note.path),
        region: { startLine: note.line, startColumn: note.column },
      },
    })),
  };
}

/** In a SARIF message, braces mark an argument and `[text](target)` is a link. */
function plainText(message: string): string {
  return message.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](');
}

function artifactOf(absolute: string): ArtifactLocation {
  const path = relative(process.cwd(), absolute);
  const parts = path.split(sep);
  if (isAbsolute(path) || parts[0] === '..') return { uri: pathToFileURL(absolute).href };
  return { uri: parts.map(encodeURIComponent).join('/'), uriBaseId: BASE_ID };
}
