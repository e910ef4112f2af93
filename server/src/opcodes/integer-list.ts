const ITEM = /^(?:0[xX][0-9a-fA-F]+|0[bB][01]+|0[0-7]*|[+-]?[1-9][0-9]*|[+-]0|)$/;

/** Reads a list such as `(0, 0x20, 0b10)`, as call signatures and integer array constants are written. */
export function parseIntegerList(text: string): number[] | undefined {
  let end = text.length;
  while (end > 0 && ' \t)'.includes(text[end - 1])) end--;
  const inner = text.slice(0, end).replace(/^[ \t(]+/, '');
  if (inner === '') return [];
  const items = inner.split(',').map((item) => item.trim());
  if (!items.every((item) => ITEM.test(item))) return undefined;
  return items.map((item) => (/^0\d/.test(item) ? parseInt(item, 8) : Number(item)));
}
