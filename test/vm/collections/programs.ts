/** Makes PIR that runs each statement and prints the message of the exception that it throws. */
export function failing(...statements) {
  return statements
    .map(
      (statement, index) => `
        push_eh caught${index}
        ${statement}
        say 'no error'
        goto done${index}
      caught${index}:
        .get_results ($P99)
        $S99 = $P99['message']
        say $S99
      done${index}:
        pop_eh`,
    )
    .join('\n');
}

/** Makes PIR that prints each expression, read through a register of the given set. */
export function showing(set, ...expressions) {
  return expressions.map((expression) => `$${set}98 = ${expression}\nsay $${set}98`).join('\n');
}
