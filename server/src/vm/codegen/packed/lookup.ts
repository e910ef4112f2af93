// The inline cache of a packed instruction that names a method or an attribute. It lives in the store's table.
import { ShapeCache } from '../../ops/member-sites';
import type { Str } from '../../values/string';

export class Lookup<Result> extends ShapeCache<Result | null> {
  constructor(readonly name: Str) {
    super(null);
  }
}
