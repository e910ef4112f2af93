import { window, workspace } from 'vscode';

/** Whether the workspace's programs may be run. If not, the user is told why. */
export function mayRun(): boolean {
  if (!workspace.isTrusted) void window.showErrorMessage('PIR programs run only in a trusted workspace.');
  return workspace.isTrusted;
}
