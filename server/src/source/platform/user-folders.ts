// The folders that pir-tools keeps for the user, where each platform expects them.
import { isAbsolute, join } from 'node:path';

/** Undefined if the user has no such folder, or has turned the cache off with an empty `PIR_CACHE_DIR`. */
export function cacheFolder(env = process.env, platform = process.platform): string | undefined {
  if (env.PIR_CACHE_DIR !== undefined) return env.PIR_CACHE_DIR || undefined;
  let base = env.XDG_CACHE_HOME || (env.HOME && join(env.HOME, '.cache'));
  if (platform === 'darwin') base = env.HOME && join(env.HOME, 'Library', 'Caches');
  if (platform === 'win32') base = env.LOCALAPPDATA;
  return base && isAbsolute(base) ? join(base, 'pir-tools', 'code') : undefined;
}

export function dataFolder(env = process.env, platform = process.platform): string | undefined {
  let base = env.XDG_DATA_HOME || (env.HOME && join(env.HOME, '.local', 'share'));
  if (platform === 'darwin') base = env.HOME && join(env.HOME, 'Library', 'Application Support');
  if (platform === 'win32') base = env.LOCALAPPDATA;
  return base && isAbsolute(base) ? join(base, 'pir-tools') : undefined;
}

/** Where a project's `install` step puts libraries when there is no Parrot to put them in. */
export function installFolder(env = process.env): string | undefined {
  const folder = dataFolder(env);
  return folder && join(folder, 'installed');
}
