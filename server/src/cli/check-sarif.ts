// `pir check --format sarif`: SARIF 2.1.0, which code scanning services read.
import { join, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ArtifactLocation, Log, Result } from 'sarif';
import { version } from '../../../package.json';
import type { Severity } from '../source/diagnostic';
import { checkoutOf } from '../source/ignored-files';
import { sha256 } from '../source/platform/crypto';
import { diskFiles } from '../source/platform/disk';
import { isInFolder, nameWithin, pathKey } from '../source/platform/paths';
import { distinctFindings, type Finding } from './check-output';
import { describeRules } from './sarif-rules';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const BASE_ID = '%SRCROOT%';

const LEVELS: Record<Severity, Result.level> = {
  error: 'error',
  warning: 'warning',
  info: 'note',
  hint: 'note',
};

/** `paths` are those that were checked. */
export function formatSarif(findings: readonly Finding[], paths: readonly string[]): string {
  const root = repositoryOf(paths);
  const occurrences = new Map<string, number>();
  const distinct = distinctFindings(findings);
  const codes = [...new Set(distinct.map(({ code }) => code))].sort();
  const log: Log = {
    $schema: SCHEMA,
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'pir', version, rules: describeRules(codes) } },
        originalUriBaseIds: { [BASE_ID]: { uri: pathToFileURL(join(root, sep)).href } },
        columnKind: 'utf16CodeUnits',
        results: distinct.map((finding) => ({
          ...resultOf(finding, root),
          ruleIndex: codes.indexOf(finding.code),
          partialFingerprints: { primaryLocationLineHash: fingerprintOf(finding, occurrences) },
        })),
      },
    ],
  };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}

/** GitHub takes paths from the top of the checkout, wherever the command ran. Outside any, they start where the user is. */
function repositoryOf(paths: readonly string[]): string {
  const absolute = paths.map((path) => resolve(path));
  const checkouts = [process.cwd(), ...absolute].map((path) => checkoutOf(path, diskFiles));
  return (
    checkouts.find((top) => top !== undefined && absolute.every((path) => isInFolder(path, top))) ??
    process.cwd()
  );
}

/** It stays the same when the line moves or is indented anew. Findings on equal lines of a file are numbered. */
function fingerprintOf({ path, code, lineText }: Finding, occurrences: Map<string, number>): string {
  const hash = sha256([code, ' ', lineText.replace(/\s+/g, '')]).slice(0, 16);
  const key = `${hash} ${pathKey(path)}`;
  const occurrence = (occurrences.get(key) ?? 0) + 1;
  occurrences.set(key, occurrence);
  return `${hash}:${occurrence}`;
}

function resultOf(finding: Finding, root: string): Result {
  const { path, line, column, endLine, endColumn } = finding;
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return {
    ruleId: finding.code,
    level: LEVELS[finding.severity],
    message: { text: plainText(finding.message) },
    locations: [{ physicalLocation: { artifactLocation: artifactOf(path, root), region } }],
    relatedLocations: finding.related.map((note, id) => ({
      id,
      message: { text: plainText(note.message) },
      physicalLocation: {
        artifactLocation: artifactOf(note.path, root),
        region: { startLine: note.line, startColumn: note.column },
      },
    })),
  };
}

/** In a SARIF message, braces mark an argument and `[text](target)` is a link. */
function plainText(message: string): string {
  return message.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\]\(/g, '\\[$1\\](');
}

function artifactOf(path: string, root: string): ArtifactLocation {
  if (!isInFolder(path, root)) return { uri: pathToFileURL(path).href };
  return { uri: nameWithin(root, path).split('/').map(encodeURIComponent).join('/'), uriBaseId: BASE_ID };
}
