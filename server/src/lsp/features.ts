import type { ServerCapabilities } from 'vscode-languageserver';
import { registerActions } from './actions-requests';
import { registerNavigation } from './navigation-requests';
import type { Feature, Requests } from './requests';
import { registerWorkspace } from './workspace-requests';

const FEATURES: readonly Feature[] = [registerActions, registerNavigation, registerWorkspace];

export function registerFeatures(requests: Requests): ServerCapabilities {
  let all: ServerCapabilities = {};
  for (const register of FEATURES) {
    const added = register(requests);
    all = { ...all, ...added, workspace: { ...all.workspace, ...added.workspace } };
  }
  return all;
}
