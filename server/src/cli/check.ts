// `pir check`
import { resolve } from 'node:path';
import { addTo } from '../ide';
import { checkoutOf } from '../source/ignored-files';
import { diskFiles } from '../source/platform/disk';
import { isInFolder } from '../source/platform/paths';
import { initializeParser } from '../syntax/parser';
import { formatJson, formatText } from './check-output';
import { ProjectCheck } from './check-project';
import { formatSarif } from './check-sarif';
import type { ProjectFlags } from './roots';
import { kindOfPath } from './wrong-call';

export interface CheckFlags extends ProjectFlags {
  readonly format: 'text' | 'json' | 'sarif';
}

const EXIT = { clean: 0, errors: 1 } as const;

/** Gives the exit status. */
export async function check(paths: readonly string[], flags: CheckFlags): Promise<number> {
  const byProject = new Map<string, string[]>();
  for (const path of paths) addTo(byProject, workspaceFolderFor(path), path);
  await initializeParser();
  const reports = Array.from(byProject, ([folder, own]) => new ProjectCheck(own, folder, flags).run());
  const findings = reports.flatMap((report) => report.findings);
  const fileCount = reports.reduce((sum, report) => sum + report.fileCount, 0);
  const formatters = {
    text: () => formatText(findings, fileCount),
    json: () => formatJson(findings),
    sarif: () => formatSarif(findings, paths),
  };
  process.stdout.write(formatters[flags.format]());
  return findings.some(({ severity }) => severity === 'error') ? EXIT.errors : EXIT.clean;
}

/** The working directory, unless the path is a folder that lies outside it or in a checkout of its own. */
function workspaceFolderFor(path: string): string {
  const cwd = process.cwd();
  if (kindOfPath(path) === 'file') return cwd;
  const folder = resolve(path);
  const checkout = checkoutOf(folder, diskFiles);
  if (!isInFolder(folder, cwd)) return checkout ?? folder;
  return checkout !== undefined && isInFolder(checkout, cwd) ? checkout : cwd;
}
