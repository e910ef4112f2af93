// Lines for the user. They may hold a file's name or a part of its text, so control characters are taken out.
import { asOneLine } from '../source/printable';

export function printLine(line: string): void {
  process.stdout.write(`${asOneLine(line)}\n`);
}

export function printError(line: string): void {
  process.stderr.write(`${asOneLine(line)}\n`);
}
