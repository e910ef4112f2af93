import type { Signature } from '../../calls/signature';
import { invalidOperation } from '../../errors';
import type { Frame } from '../../frame';
import type { Int } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import { Sub } from '../control/sub';
import { method } from '../method';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { callCode } from './call-code';
import { TaskPmc } from './task';

/** A sub with the type of event that it is for. Parrot 8 delivers no events, so only a call runs it. */
class EventHandler extends Sub {
  private eventType: Str = null;
  private handler: Pmc = PMCNULL;

  override initPmc(initializer: Pmc): void {
    if (initializer.isa('Sub')) {
      this.handler = initializer;
      return;
    }
    if (!initializer.isa('Hash')) throw invalidOperation('EventHandler initializer must be Sub or Hash');
    this.handler = initializer.getPmcKeyedStr('code');
    this.eventType = initializer.getStringKeyedStr('type');
  }

  override getString(): Str {
    return this.eventType;
  }

  /** Its priority, which nothing can read. */
  override setIntegerNative(_priority: Int): void {}

  /** The interpreter to run it in. There is only one. */
  override setPmc(_interpreter: Pmc): void {}

  override getAttrStr(name: Str): Pmc {
    return textOf(name) === 'code' ? this.handler : PMCNULL;
  }

  protected override copyFrom(other: EventHandler): void {
    super.copyFrom(other);
    this.eventType = other.eventType;
    this.handler = other.handler;
  }

  override invoke(caller: Frame): Frame {
    if (this.handler === PMCNULL) throw invalidOperation('No code object to execute in EventHandler');
    return callCode(this.handler, caller, []);
  }

  override invokeShort(caller: Frame, _signature: Signature): Frame {
    return this.invoke(caller);
  }

  /** An event was a Task with two attributes that Parrot 8's lacks. Asking about a Task fails there too. */
  canHandle(event: Pmc): boolean {
    const attribute = (name: string): string => textOf(event.getAttrStr(name).getString());
    return (
      event instanceof TaskPmc &&
      attribute('type') === 'event' &&
      attribute('subtype') === textOf(this.eventType)
    );
  }
}

export const eventHandlerType = definePmc(EventHandler, {
  name: 'EventHandler',
  methods: { can_handle: method(['P'], 'B', (self, event) => self.canHandle(event)) },
});
