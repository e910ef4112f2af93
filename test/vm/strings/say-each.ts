/** PIR that prints the result of each op on a line of its own. */
export function sayEach(register, ops) {
  return ops.map((op) => `${register} = ${op}\nsay ${register}`).join('\n');
}
