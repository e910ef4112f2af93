export interface PmcTypeEntry {
  /** In Markdown, as are the methods' texts. */
  readonly text: string;
  readonly parent?: string;
  /** What `loadlib` must load first, on Parrot. */
  readonly library?: string;
  /** Only older Parrots had it, so a program's own class may have its name. */
  readonly isRemoved?: boolean;
  /** It passes methods and attributes on to another PMC, so it may have any. */
  readonly isReference?: boolean;
  /**
   * What each of its own methods does, by signature: `'open(string path, string mode?) -> pmc'`. After a
   * parameter's name, `?` marks it as optional, `:` as named, `*` as slurpy and `%` as slurpy and named.
   * A result that names a PMC type is always of just that type, and never null. `pmc` can be anything.
   */
  readonly methods?: Readonly<Record<string, string>>;
  /** Likewise, the methods that Parrot has and this VM can't run. */
  readonly unsupportedMethods?: Readonly<Record<string, string>>;
}

export type PmcTypeEntries = Readonly<Record<string, PmcTypeEntry>>;
