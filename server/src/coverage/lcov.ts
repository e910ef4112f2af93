// Writes lcov's tracefile format.
import { type BranchCount, type FileCoverage, totalsOf } from './file-coverage';

export function lcovOf(files: readonly FileCoverage[]): string {
  return files
    .flatMap(recordOf)
    .map((line) => `${line}\n`)
    .join('');
}

/** Whether the text is empty, or starts as a tracefile does. */
export function looksLikeLcov(text: string): boolean {
  return text === '' || /^(TN|SF):/.test(text);
}

function recordOf(file: FileCoverage): string[] {
  const totals = totalsOf([file]);
  return [
    'TN:',
    `SF:${file.path.replace(/[\r\n]/g, percentEncoded)}`,
    ...file.functions.map(({ line, name }) => `FN:${line},${asField(name)}`),
    ...file.functions.map(({ count, name }) => `FNDA:${count},${asField(name)}`),
    `FNF:${totals.functions.total}`,
    `FNH:${totals.functions.covered}`,
    ...file.branches.flatMap(branchLines),
    `BRF:${totals.branches.total}`,
    `BRH:${totals.branches.covered}`,
    ...file.lines.map(({ line, count }) => `DA:${line},${count}`),
    `LF:${totals.lines.total}`,
    `LH:${totals.lines.covered}`,
    'end_of_record',
  ];
}

/** The format has `-` for the outcomes of a condition that was never tested. */
function branchLines({ line, ordinal, jumps, fallThroughs }: BranchCount): string[] {
  const wasTested = jumps + fallThroughs > 0;
  return [jumps, fallThroughs].map(
    (count, outcome) => `BRDA:${line},${ordinal},${outcome},${wasTested ? count : '-'}`,
  );
}

/** The format has no escapes, and a sub may have any name. */
function asField(name: string): string {
  return name.replace(/[,\p{Cc}]/gu, percentEncoded);
}

function percentEncoded(character: string): string {
  return encodeURIComponent(character);
}
