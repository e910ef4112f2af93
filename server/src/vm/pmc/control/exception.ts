import { closestName } from '../../../spelling/closest-name';
import { vm } from '../../current';
import { ExceptionType, invalidOperation, ParrotError, Severity } from '../../errors';
import { annotationOf, annotationsHash } from '../../exceptions/annotations';
import { type Trace, traceArray, traceText } from '../../exceptions/backtrace';
import type { Frame } from '../../frame';
import type { Int } from '../../values/int';
import { fromText, type Str, textOf } from '../../values/string';
import { method } from '../method';
import { PMCNULL } from '../null';
import { coreInteger, coreString } from '../objects/containers';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

const INTEGER_ATTRIBUTES = ['type', 'severity', 'exit_code', 'handled'] as const;
const PMC_ATTRIBUTES = ['payload', 'resume', 'backtrace', 'handler', 'thrower', 'bt_strings'] as const;

function isOneOf<Name extends string>(names: readonly Name[], name: string): name is Name {
  return (names as readonly string[]).includes(name);
}

function noSuchAttribute(kind: string, name: string): ParrotError {
  const suggest = (): string | undefined =>
    closestName(name, ['message', ...INTEGER_ATTRIBUTES, ...PMC_ATTRIBUTES]);
  return new ParrotError(ExceptionType.AttribNotFound, `No such ${kind} '${name}'`, suggest);
}

function refusal(verb: string, name: string): ParrotError {
  const isInternal = ['handler_ctx', 'handlers_left', 'birthtime'].includes(name);
  return isInternal
    ? invalidOperation(`Can't ${verb} attribute '${name}'`)
    : noSuchAttribute('attribute', name);
}

function traceStrings({ traces }: Exception): Pmc {
  const strings = vm.newPmc('ResizablePMCArray');
  for (const trace of traces) strings.pushString(fromText(`${traceText(trace)}\n`));
  return strings;
}

export class Exception extends Pmc {
  message: Str = null;
  private id: Int = 0;
  private birthtime = 0;
  readonly integers: Record<(typeof INTEGER_ATTRIBUTES)[number], Int> = {
    type: 0,
    severity: Severity.Error,
    exit_code: 0,
    handled: 0,
  };
  readonly pmcs: Record<(typeof PMC_ATTRIBUTES)[number], Pmc> = {
    payload: PMCNULL,
    resume: PMCNULL,
    backtrace: PMCNULL,
    handler: PMCNULL,
    thrower: PMCNULL,
    bt_strings: PMCNULL,
  };
  /** The VM's own error, if it stands for one. No program can see this. */
  fault: ParrotError | undefined = undefined;
  /** Where it was thrown, then where it was rethrown each time. */
  traces: Trace[] = [];
  /** The frame whose handler took it, and how many of that frame's handlers a rethrow has left to try. */
  caughtIn: { readonly frame: Frame; readonly handlersLeft: number } | undefined = undefined;

  override initInt(type: Int): void {
    this.integers.type = type;
  }

  override initPmc(values: Pmc): void {
    if (values.isa('Hash')) {
      this.integers.severity = values.getIntegerKeyedStr('severity');
      this.message = values.getStringKeyedStr('message');
    } else {
      this.message = values.getString();
    }
  }

  override clone(): Pmc {
    const copy = new Exception();
    copy.id = this.id;
    copy.message = this.message;
    Object.assign(copy.integers, this.integers, { handled: 0 });
    copy.pmcs.payload = this.pmcs.payload === PMCNULL ? PMCNULL : this.pmcs.payload.clone();
    return copy;
  }

  override isEqual(value: Pmc): boolean {
    const compared = ['type', 'severity', 'exit_code'] as const;
    return (
      value instanceof Exception && compared.every((name) => value.integers[name] === this.integers[name])
    );
  }

  override getBool(): boolean {
    return true;
  }

  override getString(): Str {
    return this.message ?? '';
  }

  override setStringNative(value: Str): void {
    this.message = value;
  }

  override getInteger(): Int {
    return this.id;
  }

  override setIntegerNative(value: Int): void {
    this.id = value;
  }

  override setNumberNative(value: number): void {
    this.birthtime = value;
  }

  override getStringKeyed(key: Pmc): Str {
    checkIsMessage(key);
    return this.getString();
  }

  override setStringKeyed(key: Pmc, value: Str): void {
    checkIsMessage(key);
    this.message = value;
  }

  override getIntegerKeyedStr(key: Str): Int {
    return this.integers[integerAttribute(key)];
  }

  override setIntegerKeyedStr(key: Str, value: Int): void {
    this.integers[integerAttribute(key)] = value;
  }

  override getIntegerKeyed(key: Pmc): Int {
    return this.getIntegerKeyedStr(key.getString());
  }

  override setIntegerKeyed(key: Pmc, value: Int): void {
    this.setIntegerKeyedStr(key.getString(), value);
  }

  override getPmcKeyed(key: Pmc): Pmc {
    return this.getAttrStr(key.getString());
  }

  override setPmcKeyed(key: Pmc, value: Pmc): void {
    this.setAttrStr(key.getString(), value);
  }

  override getAttrStr(attribute: Str): Pmc {
    const name = textOf(attribute);
    if (name === 'thrower' && this.pmcs.thrower === PMCNULL) return this.thrower();
    if (isOneOf(PMC_ATTRIBUTES, name)) return this.pmcs[name];
    if (isOneOf(INTEGER_ATTRIBUTES, name)) return coreInteger(this.integers[name]);
    if (name === 'message') return coreString(this.getString());
    if (name === 'birthtime') return vm.boxNumber(this.birthtime);
    throw refusal('get', name);
  }

  override setAttrStr(attribute: Str, value: Pmc): void {
    const name = textOf(attribute);
    if (isOneOf(PMC_ATTRIBUTES, name)) this.pmcs[name] = value;
    else if (isOneOf(INTEGER_ATTRIBUTES, name)) this.integers[name] = value.getInteger();
    else if (name === 'message') this.message = value.getString();
    else throw refusal('set', name);
  }

  private thrower(): Pmc {
    const frame = this.traces.at(-1)?.frame;
    return frame === undefined ? PMCNULL : vm.contextOf(frame);
  }
}

function checkIsMessage(key: Pmc): void {
  const name = textOf(key.getString());
  if (name !== 'message') throw noSuchAttribute('string attribute', name);
}

function integerAttribute(key: Str): (typeof INTEGER_ATTRIBUTES)[number] {
  const name = textOf(key);
  if (!isOneOf(INTEGER_ATTRIBUTES, name)) throw noSuchAttribute('integer attribute', name);
  return name;
}

export const exceptionType = definePmc(Exception, {
  name: 'Exception',
  directUse: 'read',
  provides: ['Exception'],
  methods: {
    annotations: method(['S?'], 'P', (self, name) => {
      const instruction = self.traces.at(0)?.instruction;
      return name === undefined ? annotationsHash(instruction) : annotationOf(instruction, name);
    }),
    backtrace_strings: method([], 'P', traceStrings),
    backtrace: method([], 'P', (self) => traceArray(self.traces.at(0))),
  },
});
