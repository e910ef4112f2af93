export type Environment = Readonly<Record<string, string | undefined>>;

export function processEnvironment(): Environment {
  return process.env;
}

export function currentDirectory(): string {
  return process.cwd();
}
