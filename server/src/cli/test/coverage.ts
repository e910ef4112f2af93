import { joinCoverage } from '../../coverage/file-coverage';
import { saveCoverage } from '../coverage/report';
import { summaryOf } from '../coverage/summary';
import { printError } from '../print';
import type { FileReport } from './file-report';

/** Joins the coverage of the files, prints its summary, and gives whether it could be written. */
export function writeCoverage(path: string, reports: readonly FileReport[]): boolean {
  const files = joinCoverage(reports.flatMap(({ result }) => result.coverage ?? []));
  process.stderr.write(`\n${summaryOf(files, process.cwd())}`);
  try {
    saveCoverage(path, files);
    return true;
  } catch (error) {
    printError(`pir test: ${(error as Error).message}`);
    return false;
  }
}
