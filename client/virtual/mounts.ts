// The server works with paths, so each of the editor's file systems appears to it as a top folder:
// `vscode-vfs://github/leto/tapir/setup.pir` is `file:///vscode-vfs/leto/tapir/setup.pir`.
import { Uri } from 'vscode';
import { BUNDLED_SCHEME } from '../../server/src/browser/protocol';

export class Mounts {
  /** By the name of the top folder. */
  private readonly roots = new Map([[BUNDLED_SCHEME, Uri.from({ scheme: BUNDLED_SCHEME, path: '/' })]]);

  toServer(uri: Uri): string {
    if (uri.scheme === 'untitled') return uri.toString();
    return Uri.from({ scheme: 'file', path: `/${this.nameOf(uri)}${uri.path}` }).toString();
  }

  toEditor(text: string): Uri {
    const uri = Uri.parse(text);
    const [, name, ...parts] = uri.path.split('/');
    const root = uri.scheme === 'file' ? this.roots.get(name) : undefined;
    return root?.with({ path: `/${parts.join('/')}`, fragment: uri.fragment }) ?? uri;
  }

  /** One scheme may serve several hosts or revisions. */
  private nameOf(uri: Uri): string {
    const root = uri.with({ path: '/', fragment: '' });
    for (const [name, known] of this.roots) if (known.toString() === root.toString()) return name;
    const name = this.roots.has(uri.scheme) ? `${uri.scheme}_${this.roots.size}` : uri.scheme;
    this.roots.set(name, root);
    return name;
  }
}
