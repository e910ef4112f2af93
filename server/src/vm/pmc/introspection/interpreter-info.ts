// The answers of the interpinfo op, by the numbers of `interpinfo.pasm`.
import { vm } from '../../current';
import { ExceptionType, ParrotError } from '../../errors';
import { systemText } from '../../system-info';
import { type Int, MAX_INT, MIN_INT } from '../../values/int';
import { fromText, type Str } from '../../values/string';
import { Continuation } from '../control/continuation';
import type { Pmc } from '../pmc';
import { currentTask } from '../tasks/task';
import { contextOf } from './call-context';
import { executablePath } from './configuration';
import { EXECUTABLE_NAME } from './interpreter-globals';
import { lexPadOf } from './lex-pad';

const WORD_BYTES = 8;
const FAST_CORE = 1;
/** Questions 1 to 14 and 35 are about Parrot's collector. Nothing is counted here, so each count is 0. */
const COLLECTOR_COUNTS = [...Array.from({ length: 13 }, (_, index) => index + 1), 35];

const INTEGERS = new Map<Int, Int>([
  ...COLLECTOR_COUNTS.map((question): [Int, Int] => [question, 0]),
  [15, FAST_CORE],
  [16, WORD_BYTES],
  [17, WORD_BYTES],
  [18, WORD_BYTES],
  [19, MAX_INT],
  [20, MIN_INT],
]);

const PMCS = new Map<Int, () => Pmc>([
  [21, () => contextOf(vm.frame)],
  [22, () => vm.frame.sub],
  [23, () => Continuation.returningFrom(vm.frame)],
  [24, () => lexPadOf(vm.frame)],
  [25, currentTask],
]);

const STRINGS = new Map<Int, () => Str>([
  [15, () => 'fast'],
  [26, () => fromText(executablePath())],
  [27, () => EXECUTABLE_NAME],
  [28, () => fromText(vm.loader.runtimePrefix)],
  [29, () => 'v8'],
  [30, () => systemText('platform')],
  [31, () => systemText('version')],
  [32, () => systemText('release')],
  [33, () => systemText('architecture')],
  [34, () => systemText('processor')],
]);

function answer<Answer>(answers: ReadonlyMap<Int, Answer>, question: Int, suffix: string): Answer {
  const found = answers.get(question);
  if (found === undefined) {
    throw new ParrotError(ExceptionType.Unimplemented, `illegal argument in Parrot_interp_info${suffix}`);
  }
  return found;
}

export function integerInfo(question: Int): Int {
  return answer(INTEGERS, question, '');
}

export function stringInfo(question: Int): Str {
  return answer(STRINGS, question, '_s')();
}

export function pmcInfo(question: Int): Pmc {
  return answer(PMCS, question, '_p')();
}
