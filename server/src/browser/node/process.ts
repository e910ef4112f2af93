// Stands in for Node's global. The server's paths are those of Unix, whatever the browser runs on.
export const process = { platform: 'browser', env: {}, cwd: (): string => '/' };
