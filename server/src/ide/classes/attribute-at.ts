// The attribute names that a program writes, found without a model of its classes.
import type { Analysis } from '../../analysis/analysis';
import type { Text } from '../model/constants';
import { moduleOf } from '../model/code-module';
import { attributesInUncalledMacros } from '../names/uncalled-macros';
import { type FilePosition, touches } from '../place';
import { attributeStepsIn } from './attribute-steps';
import { placedWords, type Word, wordAt } from './step-strings';

export function attributeAt(analysis: Analysis, cursor: FilePosition): Word | undefined {
  const isAtCursor = ({ origin }: Text): boolean => touches(origin, cursor);
  const names = namesByStep(analysis).find((each) => each.some(isAtCursor));
  return names && wordAt(placedWords(names.filter(isAtCursor)), cursor);
}

export function attributeNamesIn(analysis: Analysis): string[] {
  return [...new Set(namesByStep(analysis).flatMap((names) => names.map(({ value }) => value)))];
}

function namesByStep(analysis: Analysis): (readonly Text[])[] {
  const steps = [...attributeStepsIn(moduleOf(analysis)), ...attributesInUncalledMacros(analysis)];
  return steps.map(({ names }) => names ?? []);
}
