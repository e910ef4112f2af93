// Only a custom editor can take over the opening of a binary file. Ours hands over to a text editor on the
// listing, which brings highlighting, links, search and themes with it.
import {
  type CustomDocument,
  type Disposable,
  type Tab,
  TabInputCustom,
  TabInputText,
  type Uri,
  type ViewColumn,
  type WebviewPanel,
  window,
} from 'vscode';
import { isBytecodeFile, LISTING_SCHEME, listingUriOf } from './listing-uri';

const VIEW_TYPE = 'pir.bytecode';

export function registerBytecodeEditor(): Disposable {
  replaceEarlyTabs();
  return window.registerCustomEditorProvider(
    VIEW_TYPE,
    { openCustomDocument: (uri) => ({ uri, dispose: () => undefined }), resolveCustomEditor },
    { supportsMultipleEditorsPerDocument: true },
  );
}

async function resolveCustomEditor({ uri }: CustomDocument, panel: WebviewPanel): Promise<void> {
  if (uri.scheme === 'file' || uri.scheme === LISTING_SCHEME)
    await showListingInstead(uri, panel.viewColumn, panel.active);
  else panel.webview.html = '<p>Disassembling bytecode that is not a file on disk is not supported.</p>';
}

/** A file that is opened before VS Code has read its extensions gets the notice for binary files. */
function replaceEarlyTabs(): void {
  for (const { activeTab, viewColumn, isActive } of window.tabGroups.all) {
    if (!(activeTab?.input instanceof TabInputText) || activeTab.isDirty) continue;
    const { uri } = activeTab.input;
    if (isBytecodeFile(uri)) void showListingInstead(uri, viewColumn, isActive);
  }
}

async function showListingInstead(
  file: Uri,
  viewColumn: ViewColumn | undefined,
  isActive: boolean,
): Promise<void> {
  const preview = tabToReplace(file, viewColumn)?.isPreview;
  // One click in the Explorer previews the file, and keeps the keyboard there. A link names the listing, and takes it.
  const preserveFocus = !isActive || (preview && file.scheme === 'file');
  await window.showTextDocument(listingUriOf(file), {
    viewColumn,
    preview,
    preserveFocus,
  });
  // A preview tab has been replaced already.
  const tab = tabToReplace(file, viewColumn);
  if (tab !== undefined) await window.tabGroups.close(tab, true);
}

function tabToReplace(file: Uri, viewColumn: ViewColumn | undefined): Tab | undefined {
  const group = window.tabGroups.all.find((each) => each.viewColumn === viewColumn);
  return group?.tabs.find(({ input }) => {
    const isOurs = input instanceof TabInputCustom && input.viewType === VIEW_TYPE;
    const isRaw = input instanceof TabInputText && input.uri.scheme === 'file';
    return (isOurs || isRaw) && input.uri.toString() === file.toString();
  });
}
