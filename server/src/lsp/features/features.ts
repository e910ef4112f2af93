import type { ServerCapabilities } from 'vscode-languageserver';
import { registerActions } from './actions-requests';
import { registerAssist } from './assist-requests';
import { registerBytecode } from './bytecode-requests';
import { registerDiagnostics } from './diagnostic-requests';
import { registerFormatting } from './formatting-requests';
import { registerGeneratedCode } from './generated-code-requests';
import { registerLayout } from './layout-requests';
import { registerNavigation } from './navigation-requests';
import type { Feature, Requests } from './requests';
import { registerSemanticTokens } from './semantic-token-requests';
import { registerSymbols } from './symbol-requests';
import { registerTypeHierarchy } from './type-hierarchy-requests';
import { registerWorkspace } from './workspace-requests';

const FEATURES: readonly Feature[] = [
  registerActions,
  registerAssist,
  registerBytecode,
  registerDiagnostics,
  registerNavigation,
  registerSymbols,
  registerTypeHierarchy,
  registerWorkspace,
  registerFormatting,
  registerGeneratedCode,
  registerLayout,
  registerSemanticTokens,
];

export function registerFeatures(requests: Requests): ServerCapabilities {
  let all: ServerCapabilities = {};
  for (const register of FEATURES) {
    const added = register(requests);
    all = { ...all, ...added, workspace: { ...all.workspace, ...added.workspace } };
  }
  return all;
}
