// An annotated source can be in any language. The manifest opens the gutter for the likely ones, in a workspace that
// has PIR; this command serves the rest.
import {
  commands,
  debug,
  type Disposable,
  Location,
  Position,
  SourceBreakpoint,
  type Uri,
  window,
} from 'vscode';

/** What the menu of an editor's line numbers passes. Its lines count from 1. */
interface ClickedLine {
  readonly uri: Uri;
  readonly lineNumber: number;
}

export function registerToggleBreakpoint(): Disposable {
  return commands.registerCommand('pir.toggleBreakpoint', (clicked?: ClickedLine) => {
    const editor = window.activeTextEditor;
    if (clicked) toggleBreakpoint(clicked.uri, clicked.lineNumber - 1);
    else if (editor) toggleBreakpoint(editor.document.uri, editor.selection.active.line);
  });
}

function toggleBreakpoint(uri: Uri, line: number): void {
  const onLine = debug.breakpoints.filter(
    (breakpoint) =>
      breakpoint instanceof SourceBreakpoint &&
      breakpoint.location.uri.toString() === uri.toString() &&
      breakpoint.location.range.start.line === line,
  );
  if (onLine.length > 0) debug.removeBreakpoints(onLine);
  else debug.addBreakpoints([new SourceBreakpoint(new Location(uri, new Position(line, 0)))]);
}
