import { invalidOperation } from '../../errors';
import type { Int } from '../../values/int';
import type { Str } from '../../values/string';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

/** As an integer it is its id, and as a string its type. */
export class SchedulerMessage extends Pmc {
  id: Int = 0;
  messageType: Str = '';
  data: Pmc = PMCNULL;

  override initPmc(fields: Pmc): void {
    if (!fields.isa('Hash')) throw invalidOperation('message initializer must be a Hash');
    const id = fields.getPmcKeyedStr('id');
    const type = fields.getPmcKeyedStr('type');
    if (id !== PMCNULL) this.id = id.getInteger();
    if (type !== PMCNULL) this.messageType = type.getString();
    this.data = fields.getPmcKeyedStr('data');
  }

  override getInteger(): Int {
    return this.id;
  }

  override setIntegerNative(id: Int): void {
    this.id = id;
  }

  override getString(): Str {
    return this.messageType;
  }

  override setStringNative(type: Str): void {
    this.messageType = type;
  }
}

export const schedulerMessageType = definePmc(SchedulerMessage, { name: 'SchedulerMessage' });
