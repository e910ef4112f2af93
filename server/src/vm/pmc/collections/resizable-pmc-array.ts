import { Pmc } from '../pmc';
import { definePmc } from '../type';

export class ResizablePmcArray extends Pmc {
  readonly items: Pmc[] = [];

  override elements(): number {
    return this.items.length;
  }

  override pushPmc(value: Pmc): void {
    this.items.push(value);
  }
}

export const resizablePmcArrayType = definePmc(ResizablePmcArray, {
  name: 'ResizablePMCArray',
  provides: ['array'],
});
