// The entry point of `commands.js`. A debugged program runs from it too, so that the package holds one VM less.

export async function startCommand(): Promise<void> {
  await import('./main');
}

export async function startDebuggee(): Promise<void> {
  (await import('../dap/debuggee')).startDebuggee();
}
