import type { RegisterType } from '../../unit/operand';
import type { OpTable } from '../codegen/op-implementation';
import { writeOutput } from '../io/standard-streams';
import { concatenate } from '../values/string';
import { toStr, type Value } from '../values/value';

const TYPES: readonly RegisterType[] = ['I', 'N', 'S', 'P'];

export const outputOps: OpTable = Object.fromEntries(
  TYPES.flatMap((type) => [
    [`print_${type.toLowerCase()}`, (value: Value) => writeOutput(toStr(value, type))],
    [`say_${type.toLowerCase()}`, (value: Value) => writeOutput(concatenate(toStr(value, type), '\n'))],
  ]),
);
