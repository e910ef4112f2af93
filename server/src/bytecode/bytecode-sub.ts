// A sub of a bytecode file. Most are never called, so all that loading does not need is read on first use.
import type { FrozenPmc } from '../unit/image/graph';
import type { StringConstant } from '../unit/operand';
import type {
  CompiledSub,
  Instruction,
  Label,
  Lexical,
  MultiType,
  Operation,
  Origin,
  SubFlag,
} from '../unit/unit';
import type { SubExtent } from './code-map';
import { checkRegister, type DecodingContext, SubDecoder } from './decoder';
import { headerOf, outerOf } from './frozen-sub';

export class BytecodeSub implements CompiledSub {
  readonly name: StringConstant;
  readonly id: string;
  readonly hll: string;
  readonly namespace: readonly StringConstant[];
  readonly flags: ReadonlySet<SubFlag>;
  readonly isMainByDefault: boolean;
  readonly methodName: string | undefined;
  readonly vtableName: string | undefined;
  readonly namespaceEntry: string | undefined;
  readonly multi: readonly MultiType[] | undefined;
  readonly lexicals: readonly Lexical[];
  readonly isCoroutine: boolean;
  readonly outer: number | undefined;
  readonly instructionCount: number;
  private readonly decoder: SubDecoder;
  private decoded: Instruction[] | undefined = undefined;

  constructor(
    private readonly context: DecodingContext,
    frozen: FrozenPmc,
    private readonly extent: SubExtent,
    readonly registerCounts: CompiledSub['registerCounts'],
    readonly tags: readonly string[],
    isMain: boolean,
  ) {
    const header = headerOf(frozen);
    this.name = header.name;
    this.id = header.id;
    this.hll = header.hll;
    this.namespace = header.namespace;
    this.flags = isMain ? new Set([...header.flags, 'main']) : header.flags;
    this.isMainByDefault = isMain && extent.index === 0 && !header.flags.has('main');
    this.methodName = header.methodName;
    this.vtableName = header.vtableName;
    this.namespaceEntry = header.namespaceEntry;
    this.multi = header.multi;
    this.lexicals = header.lexicals;
    this.isCoroutine = header.isCoroutine;
    this.outer = context.constants.indexOfSub(outerOf(frozen));
    this.instructionCount = extent.count + (extent.runsOn ? 1 : 0);
    this.decoder = new SubDecoder(context, extent, registerCounts);
    for (const { register } of this.lexicals) checkRegister(register, registerCounts);
  }

  get variables(): CompiledSub['variables'] {
    return [];
  }

  get labels(): Label[] {
    const targets = this.context.map.sharedTargets.get(this.extent.index) ?? [];
    return [...targets].map((target) => ({ name: `L${target}`, target }));
  }

  get origin(): Origin {
    return this.context.origins.of(this.extent.first, this.extent.start);
  }

  get instructions(): Instruction[] {
    return (this.decoded ??= this.decoder.decode());
  }

  operationAt(index: number): Operation {
    return this.decoded?.[index] ?? this.decoder.operation(index);
  }
}
