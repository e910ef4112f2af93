// The PMCs through which a program freezes and thaws: `setref` or `set` gives the input, and `deref` the result.
import { PMCNULL } from '../pmc/null';
import { coreInteger, stringArrayOf } from '../pmc/objects/containers';
import { Pmc } from '../pmc/pmc';
import { definePmc, type PmcType } from '../pmc/type';
import type { Int } from '../values/int';
import { lengthOf, type Str } from '../values/string';
import { freeze, Freezer } from './freeze';
import { thaw } from './thaw';

/** What the integer value of each says about its direction. */
const Direction = { Freezing: 4, Thawing: 5 } as const;

class ImageIoFreeze extends Pmc {
  private image: Str = '';

  override setPmc(root: Pmc): void {
    this.image = freeze(root);
  }

  override getString(): Str {
    return this.image;
  }

  override getInteger(): Int {
    return Direction.Freezing;
  }
}

class ImageIoSize extends Pmc {
  private size = 0;

  override setPmc(root: Pmc): void {
    this.size += lengthOf(freeze(root));
  }

  override getPmc(): Pmc {
    return coreInteger(this.size);
  }

  override getInteger(): Int {
    return Direction.Freezing;
  }
}

class StringCollector extends Freezer {
  constructor(private readonly strings: Pmc) {
    super();
  }

  override pushString(value: Str): void {
    this.strings.pushString(value);
  }
}

class ImageIoStrings extends Pmc {
  private readonly strings = stringArrayOf([]);

  override setPmc(root: Pmc): void {
    new StringCollector(this.strings).imageOf(root);
  }

  override getPmc(): Pmc {
    return this.strings;
  }

  override getInteger(): Int {
    return Direction.Freezing;
  }
}

class ImageIoThaw extends Pmc {
  private root = PMCNULL;

  override setStringNative(image: Str): void {
    this.root = thaw(image);
  }

  override getPmc(): Pmc {
    return this.root;
  }

  override getInteger(): Int {
    return Direction.Thawing;
  }
}

export const imageTypes: readonly PmcType[] = [
  definePmc(ImageIoFreeze, { name: 'ImageIOFreeze' }),
  definePmc(ImageIoSize, { name: 'ImageIOSize' }),
  definePmc(ImageIoStrings, { name: 'ImageIOStrings' }),
  definePmc(ImageIoThaw, { name: 'ImageIOThaw' }),
];
