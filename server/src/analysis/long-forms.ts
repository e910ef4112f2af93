// Calls, returns and yields that are written over several lines, from `.begin_...` to `.end_...`.
import { portabilityAt } from '../source/diagnostic';
import type { Origin } from '../source/origin';
import type { BodyStatement, LongCallStatement } from '../syntax/statement';
import {
  checkCallSignature,
  resolveArgument,
  resolveInvocant,
  resolveMethod,
  resolvePmc,
  resolveReceiver,
} from './calls';
import type { Scope } from './scope';
import type { Passed, Value } from './steps';

type Form = 'call' | 'return' | 'yield';

interface Block {
  readonly form: Form;
  readonly origin: Origin;
  readonly values: Passed[];
  readonly results: Passed[];
  stage: 'values' | 'invocant' | 'called';
  invocant?: Value;
  /** The block already has an error, so the order of its lines is not checked. */
  isFaulty: boolean;
}

const OPENERS = new Map<string, Form>([
  ['beginCall', 'call'],
  ['beginReturn', 'return'],
  ['beginYield', 'yield'],
]);

/** The lines that have a meaning only in a block, with their spelling. */
const MEMBERS = new Map<string, { form: Form; directive: string }>([
  ['setArg', { form: 'call', directive: '.set_arg' }],
  ['invocant', { form: 'call', directive: '.invocant' }],
  ['longCall', { form: 'call', directive: '.call' }],
  ['getResult', { form: 'call', directive: '.get_result' }],
  ['endCall', { form: 'call', directive: '.end_call' }],
  ['setReturn', { form: 'return', directive: '.set_return' }],
  ['endReturn', { form: 'return', directive: '.end_return' }],
  ['setYield', { form: 'yield', directive: '.set_yield' }],
  ['endYield', { form: 'yield', directive: '.end_yield' }],
]);

export class LongForms {
  private block: Block | undefined;
  private followsBrokenLine = false;

  constructor(private readonly scope: Scope) {}

  /** Called for every statement of a sub. Returns true if it handled the statement. */
  take(statement: BodyStatement): boolean {
    const { kind, origin } = statement;
    const followsBrokenLine = this.followsBrokenLine;
    this.followsBrokenLine = kind === 'broken';

    const opened = OPENERS.get(kind);
    if (opened !== undefined) {
      this.finish();
      this.open(opened, origin);
      return true;
    }
    const member = MEMBERS.get(kind);
    if (member === undefined) {
      if (this.block !== undefined) this.checkOutsider(this.block, statement);
      return false;
    }
    let block = this.block;
    if (block === undefined) {
      block = this.open(member.form, origin);
      block.isFaulty = followsBrokenLine;
      this.fault(block, origin, `${member.directive} belongs after .begin_${member.form}.`);
    } else if (block.form === 'yield' && kind === 'setReturn') {
      this.scope.diagnostics.push(portabilityAt(origin, 'Parrot 8 wants .set_yield in a yield.'));
    } else if (block.form !== member.form) {
      this.fault(block, origin, `${member.directive} can't stand in a .begin_${block.form} block.`);
    }
    this.takeMember(block, statement);
    return true;
  }

  /** Reports a block that is still open. */
  finish(): void {
    const { block } = this;
    if (block !== undefined) this.fault(block, block.origin, `This block has no .end_${block.form}.`);
    this.block = undefined;
  }

  private open(form: Form, origin: Origin): Block {
    this.block = { form, origin, values: [], results: [], stage: 'values', isFaulty: false };
    return this.block;
  }

  private fault(block: Block, origin: Origin, message: string): void {
    if (!block.isFaulty)
      this.scope.error(origin, 'bad-call-block', message, 'syntax error, unexpected token');
    block.isFaulty = true;
  }

  private checkOutsider(block: Block, { kind, origin }: BodyStatement): void {
    if (kind === 'broken') block.isFaulty = true;
    if (block.stage === 'called' && (kind === 'label' || kind === 'local')) return;
    this.fault(block, origin, `This line can't stand between .begin_${block.form} and .end_${block.form}.`);
  }

  private takeMember(block: Block, statement: BodyStatement): void {
    const { scope } = this;
    const { origin } = statement;
    switch (statement.kind) {
      case 'setArg':
      case 'setReturn':
      case 'setYield': {
        if (block.stage !== 'values') this.fault(block, origin, 'Arguments come before .invocant and .call.');
        const value = resolveArgument(scope, statement.argument);
        if (value !== undefined) block.values.push(value);
        return;
      }
      case 'invocant':
        if (block.stage !== 'values') this.fault(block, origin, 'There is one .invocant, just before .call.');
        block.stage = 'invocant';
        block.invocant = resolveInvocant(scope, statement.value);
        return;
      case 'longCall':
        this.takeCall(block, statement);
        return;
      case 'getResult': {
        if (block.stage !== 'called') this.fault(block, origin, 'Results come after .call.');
        const result = resolveReceiver(scope, statement.result);
        if (result !== undefined) block.results.push(result);
        return;
      }
      default:
        this.close(block, origin);
    }
  }

  private takeCall(block: Block, statement: LongCallStatement): void {
    const { scope } = this;
    const { origin } = statement;
    if (block.stage === 'called') this.fault(block, origin, 'A block has one .call.');
    const callee =
      block.stage === 'invocant'
        ? resolveMethod(scope, statement.callee)
        : resolvePmc(scope, statement.callee, 'What is called', "Sub isn't a PMC");
    const continuation =
      statement.continuation &&
      resolvePmc(scope, statement.continuation, 'A continuation', "Sub isn't a PMC");
    block.stage = 'called';
    if (callee === undefined) return;
    // The lines that follow add to `results`.
    const { invocant, values: args, results } = block;
    scope.steps.push({ kind: 'call', callee, invocant, continuation, args, results, isTail: false, origin });
  }

  private close(block: Block, origin: Origin): void {
    this.block = undefined;
    checkCallSignature(this.scope, block.values, block.origin);
    checkCallSignature(this.scope, block.results, block.origin);
    if (block.form !== 'call') this.scope.steps.push({ kind: block.form, values: block.values, origin });
    else if (block.stage !== 'called') this.fault(block, origin, 'This block has no .call.');
  }
}
