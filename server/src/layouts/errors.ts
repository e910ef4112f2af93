/** What is at fault: a description, the bytes being read, or what the caller asked for or gave to write. */
export type Fault = 'description' | 'input' | 'request';

export class LayoutError extends Error {
  constructor(
    readonly fault: Fault,
    message: string,
  ) {
    super(message);
  }
}

export function descriptionError(line: number, problem: string): LayoutError {
  return new LayoutError('description', `Line ${line} of the layout: ${problem}`);
}

/** The way to a value: a record's name, and then field names and array indexes. */
export type Trail = readonly (string | number)[];

/** Its message is like `Png.chunks[2].data at offset 41: problem`. */
export function fieldError(
  fault: Fault,
  [record, ...steps]: Trail,
  offset: number,
  problem: string,
): LayoutError {
  const path = steps.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  return new LayoutError(fault, `${record}${path} at offset ${offset}: ${problem}`);
}

export function countOf(count: number | bigint, noun: string): string {
  return `${count} ${noun}${Number(count) === 1 ? '' : 's'}`;
}
