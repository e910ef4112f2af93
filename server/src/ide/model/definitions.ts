// Reads what a module defines: in the headers of its subs, and by the ops and methods that they run.
import type { CallStep, OpStep, Step, Value } from '../../analysis/steps';
import { addTo } from '../grouping';
import { typesOfLibrary } from '../reference/native-libraries';
import { isUnsupportedType } from '../reference/unsupported';
import { type ClassModel, classNameOf } from './classes';
import { type AnyOperand, pathAt, textAt } from './constants';
import { Inference } from './inference';
import type { Knowledge } from './knowledge';
import { metaClassMadeAt } from './meta-classes';
import type { Code, Module, Point } from './code-module';
import { isP6objectMethod, namedArgument, readNewClass } from './p6object';

const DEFINING_OPS =
  /^(newclass|subclass|add(parent|role|attribute|method)|set_\w*global|get_\w*namespace|store_\w*lex|compreg|getinterp|dlfunc|dlvar|loadlib|load_(bytecode|language))$/;
const DEFINING_METHODS =
  /^(new_class|register|add_(attribute|method|parent|role|vtable_override|sub|var)|compose_role|import|export_to|(get|make)_namespace|hll_map|set_outer|read_from_file|deserialize|compile|eval\w*)$/;

const TEST_LIBRARY = 'parrot;Test;More';
/** The index by which the interpreter gives its search paths: `.IGLOBALS_LIB_PATHS`. */
const LIBRARY_PATHS = 9;

const definingSteps = new WeakMap<Code, readonly number[]>();

function mayDefine(step: Step): boolean {
  if (step.kind === 'call') return step.callee.kind === 'string' && DEFINING_METHODS.test(step.callee.value);
  if (step.kind !== 'op') return false;
  const {
    op: { form },
    operands,
  } = step;
  if (form.name !== 'new' && form.name !== 'root_new') return DEFINING_OPS.test(form.name);
  const type = operands[1].kind === 'key' ? operands[1].parts.at(-1) : operands[1];
  return (
    type?.kind === 'string' &&
    (['Class', 'Role', 'Exporter'].includes(type.value) || isUnsupportedType(type.value))
  );
}

/** `like` loads a regex engine, and `throws_like` compiles its argument. Neither gives the test any name. */
function servesOneAssertion(step: OpStep | CallStep): boolean {
  if (step.kind === 'call') return false;
  const name = step.operands.at(-1);
  return step.op.form.name === 'compreg' || (name?.kind === 'string' && name.value.startsWith('PGE'));
}

/** The steps of a module that may define something or load a library. An edit changes one sub, so the rest are kept. */
export function definingStepsIn({ subs }: Module): { at: Point; step: OpStep | CallStep }[] {
  return subs.flatMap((sub) => {
    const { code } = sub;
    const indexes =
      definingSteps.get(code) ?? code.steps.flatMap((step, index) => (mayDefine(step) ? index : []));
    definingSteps.set(code, indexes);
    const found = indexes.map((index) => ({
      at: { sub, index },
      step: code.steps[index] as OpStep | CallStep,
    }));
    return sub.namespace.join(';') === TEST_LIBRARY
      ? found.filter(({ step }) => !servesOneAssertion(step))
      : found;
  });
}

/** A library must come before the modules that load it, since their classes may build on its own. */
export function readDefinitions(modules: readonly Module[], knowledge: Knowledge): void {
  for (const module of modules) readHeaders(module, knowledge);
  const steps = modules.flatMap(definingStepsIn).filter(({ at }) => !isP6objectMethod(at.sub));
  // A class may be used above the sub that makes it, so every class is made before any is added to.
  for (const isMaking of [true, false]) {
    const reader = new DefinitionReader(knowledge);
    for (const { at, step } of steps) if (makesClass(step) === isMaking) reader.read(at, step);
  }
}

function makesClass(step: OpStep | CallStep): boolean {
  const name = step.kind === 'op' ? step.op.form.name : step.callee.kind === 'string' && step.callee.value;
  return ['newclass', 'subclass', 'new', 'root_new', 'new_class', 'register', 'store_lex'].includes(
    name || '',
  );
}

function readHeaders({ subs, nativeLibraries, isIncomplete, mapsTypes }: Module, knowledge: Knowledge): void {
  const { classes, namespaces, lexicalNames } = knowledge;
  if (isIncomplete || nativeLibraries.some(isForeign)) knowledge.openEverything();
  knowledge.mapsTypes ||= mapsTypes;
  for (const sub of subs) {
    const { namespace, entryName, methodName, vtableName } = sub;
    for (const name of sub.analysed?.body.lexicals.keys() ?? []) lexicalNames.add(name);
    if (entryName !== undefined) namespaces.add(namespace, entryName).subs.push(sub);
    else namespaces.add(namespace.slice(0, -1), namespace[namespace.length - 1]);
    if (methodName === undefined && vtableName === undefined) continue;
    const owner = classes.named(classNameOf(namespace.slice(1)));
    if (methodName !== undefined) owner.addMethod(methodName, sub.origin, sub);
    if (vtableName !== undefined) owner.overrides.add(vtableName);
  }
}

/** A native library that is not Parrot's may bring types, and anything else. */
function isForeign(library: string | undefined): boolean {
  return library === undefined || typesOfLibrary(library) === undefined;
}

function fetchesLibraryPaths({ sub }: Point, interpreter: AnyOperand): boolean {
  return sub.code.steps.some((step) => {
    const [, owner, key] = step.kind === 'op' ? step.operands : [];
    const index = owner === interpreter && key?.kind === 'index' ? key.parts[0] : undefined;
    return index?.kind === 'int' && index.value === LIBRARY_PATHS;
  });
}

class DefinitionReader {
  private readonly inference: Inference;

  constructor(private readonly knowledge: Knowledge) {
    this.inference = new Inference(knowledge);
  }

  read(at: Point, step: OpStep | CallStep): void {
    if (step.kind === 'op') this.readOp(at, step);
    else this.readMethod(at, step);
  }

  private readOp(at: Point, step: OpStep): void {
    const { knowledge } = this;
    const { name } = step.op.form;
    const [first, second, third] = step.operands;
    if (name === 'newclass') this.declare(at, second, step);
    else if (name === 'subclass') this.readSubclass(at, step);
    else if (name === 'addparent' || name === 'addrole') this.addParent(this.classIn(at, first), at, second);
    else if (name === 'addattribute') this.addAttribute(this.classIn(at, first), at, second);
    else if (name === 'addmethod') this.addMethod(this.classIn(at, first), at, second, third);
    else if (name === 'new' || name === 'root_new') this.readNew(at, step);
    else if (name.endsWith('global')) this.readStore(at, step);
    else if (name.endsWith('namespace')) knowledge.importsNames = true;
    else if (name.endsWith('lex')) knowledge.storedLexicals.add(textAt(at, first)?.value ?? '');
    else if (name.startsWith('dl')) knowledge.hasUnlistedTypes = true;
    else if (name === 'getinterp' && fetchesLibraryPaths(at, first)) knowledge.open.add('library');
    else if (name === 'load_language' || step.op.form.id === 'compreg_p_s') knowledge.openEverything();
    else if (name === 'loadlib' && isForeign(textAt(at, second)?.value)) knowledge.openEverything();
  }

  private readMethod(at: Point, call: CallStep): void {
    const { knowledge } = this;
    const method = textAt(at, call.callee)?.value ?? '';
    const args = call.args.filter(({ flags }) => flags.length === 0).map(({ value }) => value);
    if (method === 'new_class' || method === 'register') {
      if (args.length > 0) readNewClass(at, call, knowledge, this.inference);
    } else if (/^add_(sub|var)$/.test(method)) {
      const name = textAt(at, args[0])?.value;
      if (name === undefined) knowledge.open.add('global');
      else knowledge.namespaces.unplaced.add(name);
    } else if (/^(add_|compose_)/.test(method)) {
      this.readClassMethod(at, call, method, args);
    } else if (/^(import|export_to|\w+_namespace)$/.test(method)) {
      knowledge.importsNames = true;
    } else if (method === 'hll_map') {
      knowledge.mapsTypes = true;
    } else if (method === 'set_outer') {
      knowledge.open.add('lexical');
    } else if (this.inference.methodsAt(at, call)?.every(({ sub }) => sub !== undefined) !== true) {
      // It may compile or read code.
      knowledge.openEverything();
    }
  }

  /** A class takes these itself. P6object's metaclass takes the class first, or as `to`. */
  private readClassMethod(at: Point, call: CallStep, method: string, args: readonly Value[]): void {
    const ownCount = method === 'add_method' || method === 'add_vtable_override' ? 2 : 1;
    const isTypedAttribute =
      method === 'add_attribute' && textAt(at, args[0]) !== undefined && textAt(at, args[1]) === undefined;
    const hasClassFirst = args.length > ownCount && !isTypedAttribute;
    const target = this.classIn(at, namedArgument(call, 'to') ?? (hasClassFirst ? args[0] : call.invocant));
    const [first, second] = hasClassFirst ? args.slice(1) : args;
    if (method === 'add_attribute') this.addAttribute(target, at, first);
    else if (method === 'add_method') this.addMethod(target, at, first, second);
    else if (method !== 'add_vtable_override') this.addParent(target, at, first);
    else if (textAt(at, first) === undefined) target.isOpen = true;
    else target.overrides.add(textAt(at, first)?.value ?? '');
    // A role's method may be given another name.
    if (namedArgument(call, 'alias_method') !== undefined) target.isOpen = true;
  }

  private classIn(at: Point, operand: AnyOperand): ClassModel {
    const name = this.inference.classAt(at, operand);
    return name === undefined ? this.knowledge.classes.unknown : this.knowledge.classes.named(name);
  }

  private declare(at: Point, operand: AnyOperand, { origin }: OpStep): ClassModel {
    const { classes, namespaces, open } = this.knowledge;
    const made = this.classIn(at, operand);
    if (made === classes.unknown) open.add('class');
    const path = pathAt(at, operand);
    made.addDeclaration(path?.at(-1)?.origin ?? origin);
    const namespace = [at.sub.namespace[0], ...(path ?? []).map(({ value }) => value)];
    namespaces.add(namespace.slice(0, -1), namespace[namespace.length - 1]);
    return made;
  }

  private readSubclass(at: Point, step: OpStep): void {
    const [, parent, name] = step.operands;
    if (name !== undefined) this.addParent(this.declare(at, name, step), at, parent);
  }

  private readNew(at: Point, step: OpStep): void {
    const meta = metaClassMadeAt(at, step);
    if (meta !== undefined) {
      const made = this.knowledge.classes.named(meta.name);
      made.addDeclaration(meta.origin);
      made.isRole = meta.isRole;
      made.isOpen ||= meta.isOpen;
      if (meta.isOpen) this.knowledge.open.add('class');
    } else if (pathAt(at, step.operands[1])?.at(-1)?.value === 'Exporter') {
      this.knowledge.importsNames = true;
    } else {
      this.knowledge.hasUnlistedTypes = true;
    }
  }

  private readStore(at: Point, { op, operands }: OpStep): void {
    const { namespaces, open } = this.knowledge;
    const name = textAt(at, operands.at(-2))?.value;
    const namespace = this.inference.namespaceAt(
      at,
      op.form.name,
      operands.length === 3 ? operands[0] : undefined,
    );
    if (name === undefined) open.add('global');
    else if (namespace === undefined) namespaces.unplaced.add(name);
    else namespaces.add(namespace, name).stores.push({ at, value: operands.at(-1) as Value });
  }

  private addParent(target: ClassModel, at: Point, operand: AnyOperand): void {
    const parent = this.classIn(at, operand);
    if (parent === this.knowledge.classes.unknown) target.isOpen = true;
    else target.addParent(parent);
  }

  private addAttribute(target: ClassModel, at: Point, operand: AnyOperand): void {
    const name = textAt(at, operand);
    if (name === undefined) target.isOpen = true;
    else addTo(target.attributes, name.value, name);
  }

  private addMethod(target: ClassModel, at: Point, nameOperand: AnyOperand, code: AnyOperand): void {
    const name = textAt(at, nameOperand);
    const types = this.inference.typesAt(at, code);
    const subs = types?.length === 1 ? types[0].subs : undefined;
    if (name === undefined) target.isOpen = true;
    else target.addMethod(name.value, name.origin, subs?.length === 1 ? subs[0] : undefined);
  }
}
