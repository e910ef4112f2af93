// The entry point of ide/. Other layers import only this file, so the modules behind it are free to change.

// The workspace, and places in its files
export { ClosedProblems } from './closed-problems';
export { type SubSummary, summarize } from './file-summary';
export { addTo } from './grouping';
export { comparePositions, type FilePosition, type FileRange, isFile, placeOf } from './place';
export { mergeProblems, type Problem, problemsOfOpenFiles, problemsOfPrograms } from './problems';
export { type IndexedProgram, type IndexJob, indexProgram } from './program-index';
export type { RootFile } from './root-file';
export { type Settings, Workspace } from './workspace';

// What a program's names stand for, and the warnings that follow from that
export { checkProgram } from './checks';
export { Libraries } from './model/libraries';
export { ProgramModel } from './model/program-model';

// Which program a file belongs to
export { mainSubIn } from './main-sub';
export { mayBeFragment, mayNeedIncluder, type Outline, outlineOf } from './placement/outline';
export { NO_GUESSES, Placements } from './placement/placements';
export { programToRun } from './program-to-run';

// Navigation
export { incomingCalls, outgoingCalls, subsNamedAt } from './call-hierarchy';
export { bytecodeListing } from './bytecode-listing';
export { findDefinitions } from './definition';
export { documentLinks } from './document-links';
export { documentSymbols, type OutlineItem, shownName } from './document-symbols';
export { annotatedSources, generatedCode, generatedPrograms, type LineMapping } from './generated-code';
export { findImplementations } from './implementation';
export { findHighlights, findReferences } from './references';
export { type NamedClass, subtypesOf, supertypesOf, type TypeItem, typesNamedAt } from './type-hierarchy';
export { shownNamespace, workspaceSymbols } from './workspace-symbols';

// Help while reading and typing
export { completionsAt } from './assist/completion';
export type { Completion, CompletionKind } from './assist/completion/item';
export type { Documentation, Paragraph } from './assist/documentation';
export { hoverAt } from './assist/hover';
export { inlayHintsIn } from './assist/inlay-hints';
export { type Signature, signatureHelpAt } from './assist/signature-help';
export { expandMacro, type ExpansionDepth, type MacroExpansion } from './expand-macro';
export { inlineValues } from './inline-values';
export { type SemanticToken, semanticTokens, TOKEN_MODIFIERS, TOKEN_TYPES } from './semantic-tokens';

// Layout
export { foldsOf } from './layout/folding';
export { formatDocument, formatOnTyping, formatRange, formatText } from './layout/format';
export { type Region, RegionFinder } from './layout/regions';
export { selectionRangesAt } from './layout/selection-ranges';

// Edits
export { actionsAt } from './actions';
export { type Action, ACTION_KINDS, type ActionKind, isRefusal } from './actions/action';
export { editsForMoves, type Move } from './file-moves';
export { Moderniser, type ProgramToFix } from './modernise';
export { RenameRefusal } from './rename/refusal';
export { prepareRename, rename } from './rename/rename';
export { whyLinesAreUncertain } from './rewrite/editable';
export { type FileEdit, groupByFile, type OffsetEdit } from './rewrite/text-edits';
