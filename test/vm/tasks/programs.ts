// Builds the small programs that the tests of tasks run.

/** The first sub is the main one. In each, the name of any other is a constant that holds it. */
export function program(subs, flags = {}) {
  const [, ...others] = Object.keys(subs);
  const texts = Object.entries(subs).map(([name, body]) => {
    const constants = others
      .filter((other) => other !== name && new RegExp(`\\b${other}\\b`).test(body))
      .map((other) => `.const 'Sub' ${other} = '${other}'\n`);
    const [, parameters, rest] = /^((?:\s*\.param .*\n)*)([^]*)$/.exec(body);
    return `.sub ${name} ${flags[name] ?? ''}\n${parameters}${constants.join('')}${rest}\n.end\n`;
  });
  return `.include 'timer.pasm'\n.include 'interpinfo.pasm'\n${texts.join('')}`;
}

/** A class whose `get_integer` is overridden. */
export function overriding(body) {
  return `.namespace ['Odd']\n.sub get_integer :vtable :method\n${body}\n.return (7)\n.end\n`;
}

export const NEW_ODD = ".local pmc odd\n$P90 = newclass 'Odd'\nodd = new 'Odd'";
