const SPELLINGS_OF_OPEN_FILE = [
  '${file}',
  '${relativeFile}',
  '${workspaceFolder}/${relativeFile}',
  '${fileDirname}/${fileBasename}',
];

/** For a path from `launch.json` or `tasks.json`, before its variables are substituted. */
export function namesOpenFile(path: unknown): boolean {
  return typeof path === 'string' && SPELLINGS_OF_OPEN_FILE.includes(path.replaceAll('\\', '/'));
}
