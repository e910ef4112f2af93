/**
 * V8's version as Chromium counts it: 113 for V8 11.3. Node's version says nothing about it, since Electron pairs
 * a Node with a newer V8.
 */
export function v8Version(): number {
  const [major, minor] = process.versions.v8.split('.').map(Number);
  return major * 10 + minor;
}
