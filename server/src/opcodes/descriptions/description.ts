/**
 * The names of an op's operands, with one list for each number of them (`'value | result, value'`), and what it
 * does, in Markdown. A form whose operands differ from the others of its length is named by its id.
 */
export type OpDescription = readonly [
  operands: string,
  text: string,
  operandsByForm?: Readonly<Record<string, string>>,
];

export type OpDescriptions = Readonly<Record<string, OpDescription>>;
