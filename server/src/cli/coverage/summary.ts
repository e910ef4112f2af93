// The table that follows a run with coverage.
import stringWidth from 'string-width';
import { type FileCoverage, type Ratio, totalsOf } from '../../coverage/file-coverage';
import { isInFolder, nameFrom, realPath } from '../../source/platform/paths';
import { printableLine } from '../../source/printable';

/** Beyond this many, only the files with the most lines missed are listed. */
const MOST_FILES = 20;

export function summaryOf(files: readonly FileCoverage[], cwd: string): string {
  if (files.length === 0) return 'Coverage: none of your files was loaded.\n';
  const worst = new Set(files.toSorted((a, b) => missedLines(b) - missedLines(a)).slice(0, MOST_FILES));
  const rows = [
    ['Coverage', 'Lines', 'Branches', 'Functions'],
    ...files.filter((file) => worst.has(file)).map((file) => rowOf(nameOf(file, cwd), [file])),
  ];
  const others = files.filter((file) => !worst.has(file));
  if (others.length > 0) rows.push(rowOf(`${others.length} more`, others));
  if (files.length > 1) rows.push(rowOf('All files', files));
  return tableOf(rows);
}

function missedLines({ lines }: FileCoverage): number {
  return lines.filter(({ count }) => count === 0).length;
}

function nameOf({ path }: FileCoverage, cwd: string): string {
  return printableLine(isInFolder(path, cwd) ? nameFrom(realPath(cwd), path) : path);
}

function rowOf(name: string, files: readonly FileCoverage[]): string[] {
  const { lines, branches, functions } = totalsOf(files);
  return [name, ...[lines, branches, functions].map(describeRatio)];
}

/** Rounds down, so that 100% means all. */
function describeRatio({ covered, total }: Ratio): string {
  if (total === 0) return '-';
  const percent = String(Math.floor((100 * covered) / total));
  return `${covered}/${total} ${percent.padStart(3)}%`;
}

/** The first column is set flush left, and the others flush right. */
function tableOf(rows: readonly string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => stringWidth(row[column]))));
  const padded = (cell: string, column: number): string => {
    const padding = ' '.repeat(widths[column] - stringWidth(cell));
    return column === 0 ? cell + padding : padding + cell;
  };
  return rows.map((row) => `${row.map(padded).join('   ')}\n`).join('');
}
