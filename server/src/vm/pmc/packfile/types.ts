import type { PmcType } from '../type';
import { annotationType } from './annotation';
import { annotationsType } from './annotations';
import { bytecodeSegmentType } from './bytecode-segment';
import { constantTableType } from './constant-table';
import { debugType } from './debug-segment';
import { directoryType } from './directory';
import { opLibType } from './op-lib';
import { opMapType } from './op-map';
import { opcodeType } from './opcode';
import { packfileType } from './packfile';
import { rawSegmentType } from './raw-segment';
import { segmentType } from './segment';

export const packfileTypes: readonly PmcType[] = [
  annotationType,
  annotationsType,
  bytecodeSegmentType,
  constantTableType,
  debugType,
  directoryType,
  opLibType,
  opMapType,
  opcodeType,
  packfileType,
  rawSegmentType,
  segmentType,
];
