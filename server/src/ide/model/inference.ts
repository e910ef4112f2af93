// Infers the types of PMCs, along the control flow and through the results of known subs and methods.
import type { CallStep, OpStep, Passed, Step } from '../../analysis/steps';
import type { SubReference, Variable } from '../../analysis/symbols';
import { typeOf } from '../../analysis/values';
import { withoutRepeats } from '../grouping';
import { resultTypeOf } from '../reference/op-results';
import { PMC_TYPES } from '../reference/pmc-types';
import { STATUS_TYPE } from '../reference/pmc-types/async';
import { type Asynchrony, asynchronyOf } from './async-calls';
import { classNameOf, lineageOf, type Method, type PmcType } from './classes';
import { type AnyOperand, pathAt, textAt } from './constants';
import type { Knowledge } from './knowledge';
import { lexicalNamesOf } from './lexical-names';
import { metaClassMadeAt } from './meta-classes';
import type { ModelSub, Point } from './code-module';
import { baseOf, type Entry, searchPathOf } from './namespaces';
import { classMadeByP6object } from './p6object';
import { returnsOf } from './returns';
import { flowOf, type Source } from './sub-flow';

/** Every type that a PMC may have, unless it is null. Undefined if that is not known. */
export type Types = readonly PmcType[] | undefined;

/** What is asked of a step: the value that it gives a variable, or the one that it passes on. */
type Question = Variable | 'passed on';

const BOXED_TYPES = { I: 'Integer', N: 'Float', S: 'String' } as const;
const SCALARS: ReadonlySet<string> = new Set(['Undef', 'Integer', 'Float', 'String', 'BigInt']);
/** In steps followed from one question. It keeps a long chain of copies off the end of the stack. */
const DEEPEST = 100;

function exactly(className: string, more: Partial<PmcType> = {}): PmcType[] {
  return [{ className, isExact: true, ...more }];
}

function union(alternatives: readonly Types[]): Types {
  if (alternatives.includes(undefined)) return undefined;
  const all = alternatives.flatMap((types) => types ?? []);
  if (all.length < 2) return all;
  return withoutRepeats(all, ({ subs, ...rest }) =>
    JSON.stringify([rest, subs?.map((sub) => [sub.module.path, sub.module.subs.indexOf(sub)])]),
  );
}

function eachOf(types: Types, map: (type: PmcType) => Types): Types {
  return types && union(types.map(map));
}

export class Inference {
  /** By sub and step. An entry is undefined while it is worked out, so that a cycle ends as unknown. */
  private readonly written = new Map<ModelSub, Map<number, Map<Question, Types>>>();
  private depth = 0;

  constructor(private readonly knowledge: Knowledge) {}

  typesAt(point: Point, operand: AnyOperand): Types {
    if (operand?.kind !== 'variable' || operand.type !== 'P' || this.isRebound(point.sub, operand))
      return undefined;
    const sources = flowOf(point.sub.code).sourcesAt(operand, point.index);
    const made = union(sources.map((source) => this.typesFrom(source, point.sub, operand)));
    const types = this.afterChanges(made, sources, point.sub);
    return types?.length === 0 ? undefined : types;
  }

  /** The class that an operand names or holds, as `new` and `subclass` take it. */
  classAt(point: Point, operand: AnyOperand): string | undefined {
    const path = pathAt(point, operand);
    if (path !== undefined) return classNameOf(path.map(({ value }) => value));
    const types = this.typesAt(point, operand);
    if (types?.length !== 1) return undefined;
    const [{ describes, namespace }] = types;
    return describes ?? (namespace && classNameOf(namespace.slice(1)));
  }

  /** The namespace that an op of the `get_global` family reaches with an optional key. */
  namespaceAt(point: Point, opName: string, key: AnyOperand): readonly string[] | undefined {
    const path = key === undefined ? [] : pathAt(point, key);
    return path && [...baseOf(opName, point.sub), ...path.map(({ value }) => value)];
  }

  /** The subs that a call with no invocant may run. */
  calleesAt(point: Point, { callee }: CallStep): readonly ModelSub[] | undefined {
    const types =
      callee.kind === 'subReference' ? this.subNamed(point.sub, callee) : this.typesAt(point, callee);
    if (types?.length === 1) return types[0].subs;
    return types?.every(({ subs }) => subs !== undefined)
      ? types.flatMap(({ subs }) => subs ?? [])
      : undefined;
  }

  /** The methods that a call may run, if it is certain to be one of them. */
  methodsAt(point: Point, { invocant, callee }: CallStep): readonly Method[] | undefined {
    const { classes } = this.knowledge;
    const name = textAt(point, callee)?.value;
    const types = this.typesAt(point, invocant);
    if (name === undefined || types === undefined || classes.unknown.methods.has(name)) return undefined;
    const found = types.map((type) => classes.methodsNamed(type, name));
    const hasOwnLookUp = types.some((type) =>
      classes.classesOf(type).some(({ overrides }) => overrides.has('find_method')),
    );
    return hasOwnLookUp || found.some((methods) => methods.length === 0) ? undefined : found.flat();
  }

  /** Whether the call passes a callback to a handle's method. */
  asynchronyAt(point: Point, call: CallStep, method: Method): Asynchrony {
    return asynchronyOf(call, method, () => this.typesAt(point, call.args.at(-1)?.value));
  }

  /** What a sub returns first. */
  resultOf(sub: ModelSub): Types {
    const { exits, isCertain } = returnsOf(sub.code);
    if (!isCertain || sub.isImmediate) return undefined;
    const types = union(
      exits.map((index) => {
        const step = sub.code.steps[index];
        const at = { sub, index };
        if (step.kind === 'call') return this.callResult(at, step);
        const [first] = step.kind === 'return' ? step.values : [];
        return first === undefined ? [] : this.passedAt(at, first);
      }),
    );
    return types?.length === 0 ? undefined : types;
  }

  /** Another sub may give a lexical a new value at any call. */
  private isRebound(sub: ModelSub, variable: Variable): boolean {
    return lexicalNamesOf(sub, variable).some((name) => this.knowledge.storedLexicals.has(name));
  }

  private typesFrom(source: Source, sub: ModelSub, variable: Variable): Types {
    if (source.kind === 'unknown') return undefined;
    if (source.kind === 'null' || source.kind === 'change') return [];
    const at = { sub, index: source.index };
    const step = sub.code.steps[source.index];
    if (source.kind === 'write')
      return this.remembered(at, variable, () => this.writtenBy(at, step, variable));
    const className = this.classAt(at, (step as OpStep).operands[2]);
    return className === undefined ? undefined : [{ className, isExact: false }];
  }

  /** A scalar takes the type of what is put in it. Anything may come of `copy` and `morph`. */
  private afterChanges(types: Types, sources: readonly Source[], sub: ModelSub): Types {
    const forms = sources.flatMap((source) =>
      source.kind === 'change' ? (sub.code.steps[source.index] as OpStep).op.form : [],
    );
    if (types === undefined || forms.length === 0) return types;
    if (forms.some(({ name }) => ['copy', 'morph', 'setref'].includes(name))) return undefined;
    if (!types.some(({ className }) => SCALARS.has(className))) return types;
    if (forms.some(({ id }) => id === 'assign_p_p')) return undefined;
    const assigned = forms.flatMap(({ id }) => /^(?:set|assign)_p_(\w)$/.exec(id)?.[1].toUpperCase() ?? []);
    const becomes = (type: PmcType): Types =>
      type.className === 'String' || !SCALARS.has(type.className)
        ? [type]
        : union([[type], ...assigned.map((letter) => this.boxed(letter as keyof typeof BOXED_TYPES, sub))]);
    return eachOf(types, becomes);
  }

  private remembered({ sub, index }: Point, question: Question, infer: () => Types): Types {
    const ofSub = this.written.get(sub) ?? new Map<number, Map<Question, Types>>();
    const ofStep = ofSub.get(index) ?? new Map<Question, Types>();
    if (ofStep.has(question) || this.depth > DEEPEST) return ofStep.get(question);
    this.written.set(sub, ofSub.set(index, ofStep.set(question, undefined)));
    this.depth++;
    const types = infer();
    this.depth--;
    ofStep.set(question, types);
    return types;
  }

  private writtenBy(at: Point, step: Step, variable: Variable): Types {
    switch (step.kind) {
      case 'op':
        return step.operands[0] === variable ? this.opResult(at, step) : undefined;
      case 'pmcConstant':
        return step.sub === undefined ? exactly(step.typeName) : this.subNamed(at.sub, step.sub);
      case 'parameters':
        return variable.declaredAs === 'self'
          ? this.selfIn(at.sub)
          : this.collected(step.values, variable, at.sub);
      case 'results':
        return step.values[0].value === variable && isInHandler(at)
          ? [{ className: 'Exception', isExact: false }]
          : undefined;
      case 'call': {
        const [first] = step.results;
        const isFirst = first.value === variable && first.flags.every((flag) => flag === 'optional');
        return isFirst ? this.callResult(at, step) : this.collected(step.results, variable, at.sub);
      }
      default:
        return undefined;
    }
  }

  private selfIn({ namespace }: ModelSub): Types {
    const own = this.knowledge.classes.find(classNameOf(namespace.slice(1)));
    // A method outside any class, or in a role, may be given to any class.
    return own?.exists && !own.isRole ? [{ className: own.name, isExact: false }] : undefined;
  }

  private collected(receivers: readonly Passed[], variable: Variable, sub: ModelSub): Types {
    const flags = receivers.find(({ value }) => value === variable)?.flags;
    if (!flags?.includes('slurpy')) return undefined;
    return this.mapped(flags.includes('named') ? 'Hash' : 'ResizablePMCArray', sub);
  }

  private mapped(className: string, { namespace }: ModelSub): Types {
    const { mapsTypes, open } = this.knowledge;
    return mapsTypes || (namespace[0] !== 'parrot' && open.has('class')) ? undefined : exactly(className);
  }

  private boxed(type: keyof typeof BOXED_TYPES, sub: ModelSub): Types {
    return this.mapped(BOXED_TYPES[type], sub);
  }

  private passedAt(at: Point, { value, flags }: Passed): Types {
    const type = typeOf(value);
    if (flags.length > 0) return undefined;
    return type === 'P' ? this.typesAt(at, value) : this.boxed(type, at.sub);
  }

  private opResult(at: Point, step: OpStep): Types {
    const {
      op: { form },
      operands,
    } = step;
    if (form.id === 'null_p') return [];
    if (form.id === 'set_p_p' || form.name === 'newclosure') return this.typesAt(at, operands[1]);
    if (form.name === 'clone') return eachOf(this.typesAt(at, operands[1]), (type) => this.cloneOf(type));
    if (form.name === 'new' || form.name === 'root_new') return this.instanceMadeAt(at, step);
    if (form.name === 'newclass' || form.name === 'get_class')
      return this.classObject(this.classAt(at, operands[1]));
    if (form.name === 'subclass') return this.classObject(this.classAt(at, operands.at(2)));
    if (/^get_\w*namespace$/.test(form.name))
      return exactly('NameSpace', { namespace: this.namespaceAt(at, form.name, operands[1]) });
    if (/^get_\w*global$/.test(form.name)) {
      const namespace = this.namespaceAt(at, form.name, operands.length === 3 ? operands[1] : undefined);
      return namespace && this.entryNamed([namespace], textAt(at, operands.at(-1))?.value);
    }
    if (form.name === 'find_sub_not_null' || form.name === 'find_name')
      return this.visibleAs(textAt(at, operands[1])?.value, at.sub);
    const result = resultTypeOf(form);
    if (result?.isMapped) return this.mapped(result.typeName, at.sub);
    return result && [{ className: result.typeName, isExact: result.isExact }];
  }

  private cloneOf({ className, isExact, subs }: PmcType): Types {
    const overridesClone = this.knowledge.classes
      .classesOf({ className, isExact })
      .some(({ overrides }) => overrides.has('clone'));
    return overridesClone ? undefined : [{ className, isExact, subs }];
  }

  private classObject(describes: string | undefined): Types {
    return [{ className: 'Class', isExact: false, describes }];
  }

  private instanceMadeAt(at: Point, step: OpStep): Types {
    const written = this.classAt(at, step.operands[1]);
    const name = step.op.form.name === 'root_new' ? written?.replace(/^[^;]*;/, '') : written;
    const found = name === undefined ? undefined : this.knowledge.classes.find(name);
    if (found === undefined || !found.exists) return undefined;
    return exactly(found.name, { describes: metaClassMadeAt(at, step)?.name });
  }

  private subNamed(from: ModelSub, { usedAs, name }: SubReference): Types {
    if (usedAs === 'call') return this.visibleAs(name.value, from);
    const sub = from.module.subWithId(name.value);
    return sub && this.subObject([sub]);
  }

  /** As a call by name finds it: a lexical, a sub of the same file and namespace, or an entry. */
  private visibleAs(name: string | undefined, from: ModelSub): Types {
    if (name === undefined || this.knowledge.lexicalNames.has(name)) return undefined;
    const { namespaces, importsNames } = this.knowledge;
    const paths = searchPathOf(from);
    const own = from.module.subNamed(name, from);
    if (own !== undefined && own.entryName !== name) return this.subObject([own]);
    const [only, ...others] = namespaces.anywhere(name);
    const isImported = importsNames && namespaces.find(paths, name) === undefined && others.length === 0;
    return isImported && only !== undefined ? this.heldIn(only) : this.entryNamed(paths, name);
  }

  private entryNamed(paths: readonly (readonly string[])[], name: string | undefined): Types {
    const { namespaces } = this.knowledge;
    const entry =
      name === undefined || namespaces.unplaced.has(name) ? undefined : namespaces.find(paths, name);
    return entry && this.heldIn(entry);
  }

  private heldIn({ subs, stores, protoOf }: Entry): Types {
    if (stores.length > 0 && this.knowledge.open.has('global')) return undefined;
    const types = union([
      subs.length > 0 ? this.subObject(subs) : [],
      protoOf === undefined ? [] : [{ className: protoOf, isExact: true }],
      ...stores.map(({ at, value }) => this.remembered(at, 'passed on', () => this.typesAt(at, value))),
    ]);
    return types?.length === 0 ? undefined : types;
  }

  private subObject(subs: readonly ModelSub[]): Types {
    if (subs.some(({ isImmediate }) => isImmediate)) return undefined;
    const className = subs[0].isMulti ? 'MultiSub' : (subs[0].analysed?.body.header.instanceOf ?? 'Sub');
    return [{ className, isExact: false, subs }];
  }

  private callResult(at: Point, call: CallStep): Types {
    if (call.invocant === undefined) return this.resultOfAny(this.calleesAt(at, call));
    const made = classMadeByP6object(at, call, this);
    if (made !== undefined) return exactly(made);
    const methods = this.methodsAt(at, call);
    const invocants = this.typesAt(at, call.invocant);
    if (
      methods?.every(
        ({ name, owner }) => name === 'new' && ['P6protoobject', 'Class', 'PMCProxy'].includes(owner.name),
      )
    )
      return eachOf(invocants, (type) => this.instanceFrom(type));
    const asynchronies = methods?.map((method) => this.asynchronyAt(at, call, method)) ?? [];
    if (asynchronies.some((each) => each !== 'no'))
      return asynchronies.every((each) => each === 'yes') ? exactly(STATUS_TYPE) : undefined;
    return methods && union(methods.map((method) => this.methodResult(method, at.sub)));
  }

  /** What `new` gives, as a method of a class or of a protoobject. */
  private instanceFrom(type: PmcType): Types {
    const own = this.knowledge.classes.find(type.describes ?? type.className);
    const isProto = own !== undefined && lineageOf(own).some(({ name }) => name === 'P6protoobject');
    if (!own?.exists || (type.describes === undefined && !isProto)) return undefined;
    return [{ className: own.name, isExact: type.describes !== undefined || type.isExact }];
  }

  private resultOfAny(subs: readonly ModelSub[] | undefined): Types {
    return (
      subs &&
      union(subs.map((sub) => this.remembered({ sub, index: -1 }, 'passed on', () => this.resultOf(sub))))
    );
  }

  private methodResult({ sub, builtIn }: Method, caller: ModelSub): Types {
    if (builtIn === undefined) return this.resultOfAny(sub && [sub]);
    const [first = ''] = builtIn.result?.split(',') ?? [];
    if (PMC_TYPES.has(first)) return exactly(first);
    const native = ({ int: 'I', num: 'N', string: 'S' } as const)[first];
    return native && this.boxed(native, caller);
  }
}

/** Outside a handler, `.get_results` takes whatever a continuation is given. */
function isInHandler({ sub, index }: Point): boolean {
  return sub.code.steps.slice(0, index).some((step) => step.kind === 'op' && step.op.form.name === 'push_eh');
}
