import { type Uri, window, workspace } from 'vscode';
import { withoutIcons } from './labels';

/** Asks only if there are several. Undefined if the user declines. */
export async function pickByFile<Item>(
  items: readonly Item[],
  fileOf: (item: Item) => Uri,
  placeHolder: string,
): Promise<Item | undefined> {
  if (items.length <= 1) return items.at(0);
  const choices = items.map((item) => ({
    item,
    label: withoutIcons(workspace.asRelativePath(fileOf(item))),
  }));
  return (await window.showQuickPick(choices, { placeHolder }))?.item;
}
