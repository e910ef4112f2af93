import type { PmcType } from '../type';
import { bigIntType } from './big-int';
import { bigNumType } from './big-num';
import { booleanType } from './boolean';
import { complexType } from './complex';
import { floatType } from './float';
import { integerType } from './integer';
import { rationalType } from './rational';
import { scalarType } from './scalar';
import { stringType } from './string';
import { undefType } from './undef';

export const scalarTypes: readonly PmcType[] = [
  bigIntType,
  bigNumType,
  booleanType,
  complexType,
  floatType,
  integerType,
  rationalType,
  scalarType,
  stringType,
  undefType,
];
