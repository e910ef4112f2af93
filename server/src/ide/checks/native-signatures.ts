// Signatures that a native call or a callback will refuse.
import type { OpStep } from '../../analysis/steps';
import { parseCallbackSignature } from '../../opcodes/callback-signature';
import { parseNativeSignature } from '../../opcodes/native-signature';
import type { Diagnostic } from '../../source/diagnostic';
import { signatureAt } from '../model/native-signatures';
import { type CheckedStep, warningAt } from './site';

export function checkNativeSignature({ model, at, step }: CheckedStep<OpStep>): Diagnostic | undefined {
  const given = signatureAt(model, at, step);
  if (given === undefined) return undefined;
  const { value, origin } = given.text;
  const parsed = given.kind === 'callback' ? parseCallbackSignature(value) : parseNativeSignature(value);
  if (!('fault' in parsed)) return undefined;
  return warningAt(origin, 'bad-native-signature', `This signature is not valid: ${parsed.fault.cause}.`);
}
