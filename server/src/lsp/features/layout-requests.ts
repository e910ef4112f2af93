import { isAbsolute } from 'node:path';
import {
  CodeLensRequest,
  FoldingRangeRequest,
  type InitializeParams,
  InlineValueRequest,
  Position,
  Range,
  type SelectionRange,
  SelectionRangeRequest,
  type ServerCapabilities,
} from 'vscode-languageserver';
import { foldsOf, inlineValues, mainSubIn, type Region, RegionFinder, selectionRangesAt } from '../../ide';
import { fieldOf, need } from '../transport/parameters';
import type { Requests } from './requests';
import type { SourceDocument } from '../workspace/source-document';

/** The client carries these out. Each takes the document's URI. */
const LENS_COMMANDS = [
  { title: 'Run', command: 'pir.run' },
  { title: 'Debug', command: 'pir.debug' },
  { title: 'Profile', command: 'pir.profile' },
];

/**
 * A client lists the commands that it has, as rust-analyzer's do. An editor that lists none has none. A client with no
 * name is no editor but a program written for this server, which was always given the first two.
 */
function commandsOf({ capabilities, clientInfo }: InitializeParams): readonly unknown[] {
  const listed = fieldOf(fieldOf(capabilities.experimental, 'commands'), 'commands');
  if (Array.isArray(listed)) return listed;
  return clientInfo ? [] : ['pir.run', 'pir.debug'];
}

export function registerLayout(requests: Requests): ServerCapabilities {
  const { documents, client } = requests;
  const finder = new RegionFinder();
  const known = commandsOf(requests.initializeParams);
  const commands = LENS_COMMANDS.filter(({ command }) => known.includes(command));

  requests.onDocument(FoldingRangeRequest.type, ({ params }) => {
    const text = documents.contentOf(params.textDocument.uri).getText();
    return foldsOf(text, finder.regionsOf(text), client.textDocument?.foldingRange?.rangeLimit);
  });

  requests.onDocument(SelectionRangeRequest.type, ({ params: { textDocument, positions } }) => {
    need(Array.isArray(positions) && positions.every((position) => Position.is(position)), 'positions');
    const document = documents.contentOf(textDocument.uri);
    const regions = finder.regionsOf(document.getText());
    return positions.map((position) => selectionRangeAt(document, regions, position));
  });

  requests.onDocument(CodeLensRequest.type, ({ workspace, path, params }) => {
    // A buffer that was never saved can't be run.
    const main = isAbsolute(path) ? mainSubIn(workspace, path) : undefined;
    if (main === undefined) return [];
    const { uri } = params.textDocument;
    return commands.map((command) => ({ range: main.range, command: { ...command, arguments: [uri] } }));
  });

  requests.onRange(InlineValueRequest.type, ({ workspace, selection, params }) => {
    const stoppedLocation = fieldOf(params.context, 'stoppedLocation');
    need(Range.is(stoppedLocation), 'a context with a stoppedLocation');
    const lookups = inlineValues(workspace, selection, stoppedLocation);
    return lookups.map((lookup) => ({ ...lookup, caseSensitiveLookup: true }));
  });

  return {
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    codeLensProvider: commands.length > 0 ? { resolveProvider: false } : undefined,
    inlineValueProvider: true,
  };
}

function selectionRangeAt(
  document: SourceDocument,
  regions: readonly Region[],
  position: Position,
): SelectionRange {
  const [outermost, ...inner] = selectionRangesAt(document.getText(), regions, document.offsetAt(position))
    .map(({ start, end }) => Range.create(document.positionAt(start), document.positionAt(end)))
    .reverse();
  return inner.reduce<SelectionRange>((parent, range) => ({ range, parent }), { range: outermost });
}
