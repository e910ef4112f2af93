/** This process's environment with some variables set, or removed by null. On Windows, `Path` replaces `PATH`. */
export function environmentWith(overrides: Readonly<Record<string, string | null>>): NodeJS.ProcessEnv {
  const variables = new Map<string, [name: string, value: string | undefined]>();
  for (const [name, value] of [...Object.entries(process.env), ...Object.entries(overrides)]) {
    variables.set(process.platform === 'win32' ? name.toUpperCase() : name, [name, value ?? undefined]);
  }
  return Object.fromEntries(variables.values());
}
