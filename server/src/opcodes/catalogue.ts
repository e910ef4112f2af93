import { families } from './families';
import { type OpVariant, parseForm, variantsOf } from './op';

const names = new Set(families.flatMap((family) => Object.keys(family.ops)));

// Variants are derived on first use: a short program needs a handful of them.
const variantsByName = new Map<string, readonly OpVariant[]>();

function deriveVariants(name: string): OpVariant[] {
  return families
    .filter((family) => Object.hasOwn(family.ops, name))
    .flatMap((family) =>
      family.ops[name].flatMap((signature) => {
        const form = parseForm(name, signature, family.library);
        if (form === undefined) throw new Error(`the op catalogue has a bad form: ${name}(${signature})`);
        return variantsOf(form);
      }),
    );
}

export function opNames(): ReadonlySet<string> {
  return names;
}

/** Every variant of an op, from the core and the standard libraries; none for an unknown name. */
export function variantsNamed(name: string): readonly OpVariant[] {
  if (!names.has(name)) return [];
  let variants = variantsByName.get(name);
  if (variants === undefined) {
    variants = deriveVariants(name);
    variantsByName.set(name, variants);
  }
  return variants;
}

/** Finds a variant by its full name, such as `add_i_i_ic`. */
export function findVariant(fullName: string): OpVariant | undefined {
  for (let end = fullName.length; end > 0; end = fullName.lastIndexOf('_', end - 1)) {
    const found = variantsNamed(fullName.slice(0, end)).find((variant) => variant.fullName === fullName);
    if (found !== undefined) return found;
  }
  return undefined;
}
