import { ExceptionType, ParrotError } from '../errors';
import { type Str, textOf } from '../values/string';
import { Pmc } from './pmc';
import { definePmc } from './type';
import { fillVtable } from './vtable-slots';

class Null extends Pmc {
  override unimplemented(entry: string): ParrotError {
    return new ParrotError(ExceptionType.NullRegAccess, `Null PMC access in ${entry}()`);
  }

  override init(): void {}

  override does(): boolean {
    return false;
  }

  override isSame(value: Pmc): boolean {
    return this === value;
  }

  override findMethod(name: Str): Pmc {
    throw new ParrotError(ExceptionType.NullRegAccess, `Null PMC access in find_method('${textOf(name)}')`);
  }
}

fillVtable(
  Null.prototype,
  (slot) =>
    function (this: Pmc): never {
      throw this.unimplemented(slot.name);
    },
);

/** What an empty PMC register holds. It is an object, so that generated code needs no null checks. */
export const PMCNULL: Pmc = new Null();

export const nullType = definePmc(Null, { name: 'Null', directUse: 'read', create: () => PMCNULL });
