// Environment variables that only serve to start us. A program and its commands don't see them.

/** They make Electron, such as VS Code's executable, act as plain Node. A command that saw them could not open a window. */
export const ELECTRON_AS_NODE = { ELECTRON_RUN_AS_NODE: '1', ELECTRON_NO_ASAR: '1' } as const;

/** Set when the standard streams are pipes to the extension's own terminal. */
export const PIPED_TERMINAL = 'PIR_PIPED_TERMINAL';

export function isStartVariable(name: string): boolean {
  return name === PIPED_TERMINAL || Object.hasOwn(ELECTRON_AS_NODE, name);
}
