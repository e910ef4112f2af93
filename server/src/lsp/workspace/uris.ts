import { URI } from 'vscode-uri';

/** `file:////host/share` is another spelling of `file://host/share`, and one that the library refuses. */
const SLASHES_BEFORE_HOST = /^file:\/{4,}/;

/** A buffer that is not on disk is named by its URI. */
export function pathOf(uri: string): string {
  const parsed = URI.parse(uri.replace(SLASHES_BEFORE_HOST, 'file://'));
  if (parsed.scheme !== 'file') return uri;
  // On Windows, `localhost` is a host with shares like any other.
  const isLocal = parsed.authority === 'localhost' && process.platform !== 'win32';
  return (isLocal ? parsed.with({ authority: '' }) : parsed).fsPath;
}
