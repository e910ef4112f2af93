import { families } from './families';
import { isFolded } from './folding';
import { type OpVariant, parseForm, variantsOf } from './op';

const names = new Set(families.flatMap((family) => Object.keys(family.ops)));

// Variants are derived on first use: a short program needs a handful of them.
const variantsByName = new Map<string, Variants>();

interface Variants {
  readonly real: readonly OpVariant[];
  readonly folded: readonly OpVariant[];
}

const NO_VARIANTS: Variants = { real: [], folded: [] };
const libraries = new Set(families.map((family) => family.library).filter((library) => library !== 'core'));

function deriveVariants(name: string): Variants {
  const real: OpVariant[] = [];
  const folded: OpVariant[] = [];
  for (const { ops, library } of families.filter((family) => Object.hasOwn(family.ops, name))) {
    for (const signature of ops[name]) {
      const form = parseForm(name, signature, library);
      if (form === undefined) throw new Error(`the op catalogue has a bad form: ${name}(${signature})`);
      for (const variant of variantsOf(form)) (isFolded(variant) ? folded : real).push(variant);
    }
  }
  return { real, folded };
}

export function opNames(): ReadonlySet<string> {
  return names;
}

/** The names of the standard op libraries, as `.loadlib` takes them. */
export function opLibraries(): ReadonlySet<string> {
  return libraries;
}

function variantsFor(name: string): Variants {
  if (!names.has(name)) return NO_VARIANTS;
  let variants = variantsByName.get(name);
  if (variants === undefined) variantsByName.set(name, (variants = deriveVariants(name)));
  return variants;
}

/** Every variant that Parrot has of an op, in the core and the standard libraries; none for an unknown name. */
export function variantsNamed(name: string): readonly OpVariant[] {
  return variantsFor(name).real;
}

/** The all-constant variants, such as `add_i_ic_ic`, that a program may write but bytecode never holds. */
export function foldedVariantsNamed(name: string): readonly OpVariant[] {
  return variantsFor(name).folded;
}

const variantsByFullName = new Map<string, OpVariant>();

/** Finds a variant by its full name, such as `add_i_i_ic`. */
export function findVariant(fullName: string): OpVariant | undefined {
  const known = variantsByFullName.get(fullName);
  if (known !== undefined) return known;
  for (let end = fullName.length; end > 0; end = fullName.lastIndexOf('_', end - 1)) {
    const found = variantsNamed(fullName.slice(0, end)).find((variant) => variant.fullName === fullName);
    if (found === undefined) continue;
    variantsByFullName.set(fullName, found);
    return found;
  }
  return undefined;
}

/** For the ops that we write ourselves. */
export function coreVariant(fullName: string): OpVariant {
  const variant = findVariant(fullName);
  if (variant === undefined) throw new Error(`the op catalogue lacks ${fullName}`);
  return variant;
}
