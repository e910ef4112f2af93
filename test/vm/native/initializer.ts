export const DATA_TYPES = ".include 'datatypes.pasm'";

/** PIR that puts a struct's initializer in a register. Each field is `[name, type, count?, nested struct?]`. */
export function initializer(register, ...fields) {
  const lines = fields.flatMap(([name, type, count = 0, nested]) => [
    `${register}['${name}'] = .DATATYPE_${type}`,
    ...(nested ? [`$P99 = ${register}[-1]`, `setprop $P99, '_struct', ${nested}`] : []),
    `push ${register}, ${count}`,
    `push ${register}, 0`,
  ]);
  return [`${register} = new 'OrderedHash'`, ...lines].join('\n');
}

/** PIR that puts an array of integers in a register. Names are those of data types. */
export function integers(register, ...items) {
  const pushes = items.map(
    (item) => `push ${register}, ${typeof item === 'string' ? `.DATATYPE_${item}` : item}`,
  );
  return [`${register} = new 'ResizableIntegerArray'`, ...pushes].join('\n');
}

/** PIR that prints each expression, read into a register of this type. */
export function say(type, ...expressions) {
  return expressions.map((expression) => `$${type}98 = ${expression}\nsay $${type}98`).join('\n');
}
