// A source and its PIR on screen: matching lines share a tint, and each cursor follows the other.
import {
  type Disposable,
  OverviewRulerLane,
  Range,
  Selection,
  TabInputText,
  type TextEditor,
  type TextEditorDecorationType,
  TextEditorRevealType,
  ThemeColor,
  type Uri,
  window,
} from 'vscode';
import { type GeneratedCode, isSameUri, type LineMapping } from './generated-code';

/** The manifest contributes this many colours. */
const TINT_COUNT = 4;

type Side = 'source' | 'generated';
const SIDES: readonly Side[] = ['source', 'generated'];

export class SideBySide implements Disposable {
  private readonly tints = Array.from({ length: TINT_COUNT }, (_, index) => createTint(index + 1));
  private readonly highlight = createHighlight();
  /** The line of the source that the cursors are on. */
  private currentLine: number | undefined;

  constructor(private shown: GeneratedCode) {}

  get code(): GeneratedCode {
    return this.shown;
  }

  /** Whether both sides still have a tab. */
  get isOpen(): boolean {
    return SIDES.every((side) => hasTab(this.shown[side]));
  }

  setMappings(mappings: readonly LineMapping[]): void {
    this.shown = { ...this.shown, mappings };
    this.paint();
  }

  /** An editor loses its decorations when its tab goes out of view. */
  paint(): void {
    // By rank, not by number, so that neighbours differ whatever lies between them.
    const lines = [...new Set(this.shown.mappings.map(({ line }) => line))].sort((a, b) => a - b);
    const tintOfLine = new Map(lines.map((line, rank) => [line, this.tints[rank % TINT_COUNT]]));
    for (const tint of this.tints) {
      this.decorate(
        tint,
        this.shown.mappings.filter(({ line }) => tintOfLine.get(line) === tint),
      );
    }
    this.decorate(this.highlight, this.currentMappings());
  }

  /** Brings the other side to the lines that match this editor's cursor. */
  followCursorOf(editor: TextEditor): void {
    const side = SIDES.find((each) => isSameUri(this.shown[each], editor.document.uri));
    if (side === undefined) return;
    const cursorLine = editor.selection.active.line;
    this.currentLine = this.shown.mappings.find((mapping) => holds(rangeOn(side, mapping), cursorLine))?.line;
    const mappings = this.currentMappings();
    this.decorate(this.highlight, mappings);
    if (mappings.length === 0) return;

    const otherSide = side === 'source' ? 'generated' : 'source';
    const ranges = mappings.map((mapping) => rangeOn(otherSide, mapping));
    for (const other of this.editorsOn(otherSide)) moveInto(other, ranges);
  }

  dispose(): void {
    for (const decoration of [...this.tints, this.highlight]) decoration.dispose();
  }

  private currentMappings(): LineMapping[] {
    return this.shown.mappings.filter(({ line }) => line === this.currentLine);
  }

  private decorate(decoration: TextEditorDecorationType, mappings: readonly LineMapping[]): void {
    for (const side of SIDES) {
      // Tints are translucent, so a line that is given twice would be darker.
      const byStart = new Map(
        mappings.map((each) => rangeOn(side, each)).map((each) => [each.start.line, each]),
      );
      for (const editor of this.editorsOn(side)) {
        const ranges = [...byStart.values()].filter(({ start }) => start.line < editor.document.lineCount);
        editor.setDecorations(decoration, ranges);
      }
    }
  }

  private editorsOn(side: Side): TextEditor[] {
    return window.visibleTextEditors.filter(({ document }) => isSameUri(document.uri, this.shown[side]));
  }
}

function createTint(number: number): TextEditorDecorationType {
  return window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new ThemeColor(`pir.generatedCode.tint${number}`),
  });
}

function createHighlight(): TextEditorDecorationType {
  const color = new ThemeColor('pir.generatedCode.currentLine');
  return window.createTextEditorDecorationType({
    isWholeLine: true,
    borderColor: color,
    borderStyle: 'solid',
    borderWidth: '0 0 0 3px',
    overviewRulerColor: color,
    overviewRulerLane: OverviewRulerLane.Left,
  });
}

function rangeOn(side: Side, { line, generatedLine, generatedEndLine }: LineMapping): Range {
  return side === 'source' ? new Range(line, 0, line, 0) : new Range(generatedLine, 0, generatedEndLine, 0);
}

function holds({ start, end }: Range, line: number): boolean {
  return start.line <= line && line <= end.line;
}

/** A cursor that is in one of the ranges already stays where it is. */
function moveInto(editor: TextEditor, ranges: readonly Range[]): void {
  const around = ranges.find((range) => holds(range, editor.selection.active.line));
  if (around === undefined) editor.selection = new Selection(ranges[0].start, ranges[0].start);
  editor.revealRange(around ?? ranges[0], TextEditorRevealType.InCenterIfOutsideViewport);
}

function hasTab(uri: Uri): boolean {
  const tabs = window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs.some(({ input }) => input instanceof TabInputText && isSameUri(input.uri, uri));
}
