import type { Str } from '../../values/string';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

export class ResizableStringArray extends Pmc {
  readonly items: Str[] = [];

  override elements(): number {
    return this.items.length;
  }

  override pushString(value: Str): void {
    this.items.push(value);
  }
}

export const resizableStringArrayType = definePmc(ResizableStringArray, {
  name: 'ResizableStringArray',
  provides: ['array'],
});
