// Writes a value with its contents: briefly for a view, or in full for the clipboard.
import { ObjectPmc } from '../../vm/pmc/objects/object';
import { textOf } from '../../vm/values/string';
import { toStr, type Value } from '../../vm/values/value';
import { type Children, childrenOf } from './children';
import { show, wrappedBy } from './summary';
import type { NamedValue, TypedValue } from './values';

interface Limits {
  /** How many levels of contents are written. */
  readonly depth: number;
  /** Of all the contents together. The item that passes it is the last. */
  readonly characters: number;
  /** Of a string or a name among the contents. */
  readonly longestString: number;
  /** How many children are read at once. */
  readonly pageSize: number;
}

const PREVIEW: Limits = { depth: 1, characters: 60, longestString: 30, pageSize: 10 };
/** Values that share their parts can take far more text than memory, so even this has limits. */
const WHOLE: Limits = { depth: 200, characters: 20_000_000, longestString: Infinity, pageSize: 100_000 };

export function preview(value: TypedValue): string {
  return show(value).value + new ContentsWriter(PREVIEW).contentsOf(value);
}

export function wholeText(value: TypedValue): string {
  return show(value, Infinity).value + new ContentsWriter(WHOLE).contentsOf(value);
}

class ContentsWriter {
  private written = 0;
  /** The values whose contents are being written. One that is met again is a cycle. */
  private readonly open = new Set<Value>();

  constructor(private readonly limits: Limits) {}

  /** What follows the value's summary; empty if it has no contents to write. */
  contentsOf(typed: TypedValue): string {
    const { value } = typed;
    if (this.open.size === this.limits.depth || this.open.has(value)) return '';
    const children = childrenOf(this.standIn(typed));
    if (children === undefined || children.kind === 'parts') return '';
    this.open.add(value);
    const items = this.itemsOf(children).join(', ');
    this.open.delete(value);
    return children.kind === 'elements' ? ` [${items}]` : ` {${items}}`;
  }

  /** An object that only wraps a built-in has that one's contents. */
  private standIn(typed: TypedValue): TypedValue {
    const { value } = typed;
    const wrapped = value instanceof ObjectPmc && value.slots.length === 1 ? wrappedBy(value) : undefined;
    return wrapped === undefined ? typed : { type: 'P', value: wrapped };
  }

  private itemsOf(children: Children): string[] {
    const { characters, pageSize } = this.limits;
    const items: string[] = [];
    for (let start = 0; start < children.count(); start += pageSize) {
      for (const child of children.between(start, start + pageSize)) {
        if (this.written > characters) return [...items, '…'];
        items.push(this.item(child, children.kind === 'entries'));
      }
    }
    return items;
  }

  private item(child: NamedValue, hasName: boolean): string {
    const { longestString } = this.limits;
    const label = hasName ? `${shortened(child.name, longestString)}: ` : '';
    // Numbers and the names of classes can be long too.
    const summary = label + shortened(show(child, longestString).value, 3 * longestString);
    this.written += summary.length + ', '.length;
    return summary + this.contentsOf(child);
  }
}

function shortened(text: string, longest: number): string {
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}

/** As `preview`, but a string is its own text. For log messages. */
export function plainText(typed: TypedValue): string {
  return show(typed).type.toLowerCase() === 'string'
    ? textOf(toStr(typed.value, typed.type))
    : preview(typed);
}
