// Shows the assertions of one test file as items below it, each at the line that made it.
import {
  Location,
  Position,
  Range,
  type TestController,
  type TestItem,
  TestMessage,
  type TestRun,
  Uri,
  workspace,
} from 'vscode';
import { PlaceFinder } from '../../server/src/test-runner/places';
import type { StackFrame } from '../../server/src/test-runner/result-log';
import type { Assertion } from '../../server/src/test-runner/tap';
import { withoutIcons } from '../labels';

export class AssertionItems {
  private readonly places: PlaceFinder;

  constructor(
    private readonly controller: TestController,
    private readonly run: TestRun,
    private readonly file: Uri,
  ) {
    this.places = new PlaceFinder(
      file.fsPath,
      (path) => workspace.getWorkspaceFolder(Uri.file(path)) !== undefined,
    );
  }

  show(parent: TestItem, assertions: readonly Assertion[]): void {
    const items = assertions.map((assertion, index) => this.itemFor(assertion, String(index + 1)));
    parent.children.replace(items);
    assertions.forEach((assertion, index) => {
      const item = items[index];
      this.show(item, assertion.children);
      if (assertion.outcome === 'failed') this.run.failed(item, this.failureOf(assertion, item.label));
      else this.run[assertion.outcome](item);
    });
  }

  /** The item stays in the test file where it can, so that a helper from another file does not collect them all. */
  private itemFor({ name, stack }: Assertion, number: string): TestItem {
    const { inTestFile, innermost } = this.places.placesIn(stack);
    const frame = inTestFile ?? innermost;
    const location = frame && locationOf(frame);
    const label = withoutIcons(name) || `test ${number}`;
    const item = this.controller.createTestItem(number, label, location?.uri ?? this.file);
    item.range = location?.range;
    item.sortText = number.padStart(10, '0');
    return item;
  }

  private failureOf({ notes, comparison, stack }: Assertion, label: string): TestMessage {
    const text = notes.join('\n').trim() || `Failed: ${label}`;
    const message = comparison
      ? TestMessage.diff(text, comparison.expected, comparison.actual)
      : new TestMessage(text);
    const frame = this.places.placesIn(stack).innermost;
    message.location = frame && locationOf(frame);

    const shownFrames = stack.filter(({ kind }) => kind !== 'library');
    if (shownFrames.length < 2) return message;
    const stackTrace = shownFrames.map((each) => {
      const { uri, range } = locationOf(each);
      return { label: each.name, uri, position: range.start };
    });
    // VS Code shows this field from version 1.93. The types are those of the oldest version that we support.
    return Object.assign(message, { stackTrace });
  }
}

function locationOf({ path, line }: StackFrame): Location {
  const start = new Position(line - 1, 0);
  return new Location(Uri.file(path), new Range(start, start));
}
