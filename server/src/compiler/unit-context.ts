import type { AnalysedSub, Analysis } from '../analysis/analysis';
import { compareOrigins } from '../analysis/source-order';
import type { AnnotateStep, PmcConstantStep } from '../analysis/steps';
import type { Lexical, SubReference } from '../analysis/symbols';
import type { PmcConstant, SignatureOperand, SubConstant } from '../unit/operand';
import type { Annotations } from '../unit/unit';
import { constantOf, stringConstant } from './constants';

/** What the subs of a unit share while they are compiled, in order. */
export class UnitContext {
  annotations: Annotations = new Map();
  private readonly pmcConstants = new Map<string, PmcConstant>();
  private readonly firstLexicals = new Map<string, Lexical>();
  private readonly signatures = new Map<string, SignatureOperand>();

  constructor(readonly analysis: Analysis) {
    for (const { body } of analysis.subs) {
      for (const [name, lexical] of body.lexicals) {
        if (!this.firstLexicals.has(name)) this.firstLexicals.set(name, lexical);
      }
    }
  }

  annotate({ key, value }: AnnotateStep): void {
    this.annotations = new Map(this.annotations).set(key, constantOf(value));
  }

  pmcConstant({ typeName, initializer }: PmcConstantStep): PmcConstant {
    const key = `${typeName} ${initializer.encoding} ${initializer.value}`;
    const constant = this.pmcConstants.get(key) ?? {
      kind: 'pmc',
      typeName,
      initializer: stringConstant(initializer),
    };
    this.pmcConstants.set(key, constant);
    return constant;
  }

  /**
   * The sub that a name is bound to for good, or undefined if it is looked up each time. A call is
   * looked up when it is to a `:multi`, or when any line above has declared a lexical of that name.
   * PASM subs have no ids, so there a constant is looked up too.
   */
  bind(reference: SubReference, from: AnalysedSub): SubConstant | undefined {
    const target = this.analysis.subIndex.resolve(reference, from);
    if (target === undefined || this.analysis.program.language === 'pasm') return undefined;
    if (reference.usedAs === 'call') {
      const lexical = this.firstLexicals.get(reference.name.value);
      const mayBeLexical =
        lexical !== undefined && compareOrigins(lexical.definition, reference.name.origin) < 0;
      if (mayBeLexical || target.body.header.multi !== undefined) return undefined;
    }
    return { kind: 'sub', index: target.index };
  }

  /** Equal signatures are one object, as in bytecode, so the VM works out each only once. */
  signature(flags: readonly number[]): SignatureOperand {
    const key = flags.join();
    const signature = this.signatures.get(key) ?? { kind: 'signature', flags };
    this.signatures.set(key, signature);
    return signature;
  }
}
