import type { OpenMode } from '../host/host';

export interface HandleMode extends OpenMode {
  readonly pipe: boolean;
  readonly binary: boolean;
}

/** The letters may come in any order, and unknown ones are ignored. */
export function parseMode(letters: string): HandleMode {
  const append = letters.includes('a');
  return {
    read: letters.includes('r'),
    write: append || letters.includes('w'),
    append,
    truncate: !append && letters.includes('w'),
    pipe: letters.includes('p'),
    binary: letters.includes('b'),
  };
}

const FLAGS = { read: 0x1, write: 0x2, append: 0x4, truncate: 0x8, pipe: 0x20, binary: 0x80000 } as const;

/** The number by which Parrot's messages name a mode. */
export function modeFlags(mode: HandleMode): number {
  const names = Object.keys(FLAGS) as (keyof HandleMode)[];
  return names.reduce((flags, name) => (mode[name] ? flags | FLAGS[name] : flags), 0);
}
