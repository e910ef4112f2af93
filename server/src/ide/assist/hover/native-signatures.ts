// Explains the signature string of a native call or a callback.
import type { OpStep } from '../../../analysis/steps';
import { parseCallbackSignature, USER_DATA_LETTER } from '../../../opcodes/callback-signature';
import {
  parseNativeSignature,
  type SignatureFault,
  type SignatureLetter,
} from '../../../opcodes/native-signature';
import { type GivenSignature, signatureAt, signatureOperandOf } from '../../model/native-signatures';
import { touches } from '../../place';
import type { Mention } from '../../symbol-at';
import { code, type Documentation, markdown, type Paragraph, plainText } from '../documentation';
import type { Site } from '../site';

/** Empty unless the cursor is on a signature, or on the `mention` that passes one. */
export function describeSignatureAt(site: Site, mention: Mention | undefined): Documentation {
  const given = signatureAtCursor(site, mention);
  if (given === undefined) return [];
  return given.kind === 'callback' ? describeCallback(given.text.value) : describeFunction(given.text.value);
}

function signatureAtCursor(site: Site, mention: Mention | undefined): GivenSignature | undefined {
  const { sub, cursor } = site;
  if (sub === undefined) return undefined;
  for (const [index, step] of sub.body.steps.entries()) {
    if (step.kind !== 'op' || signatureOperandOf(step) === undefined) continue;
    const isAtStep = touches(step.origin, cursor);
    // Keyed stores are common, and the model is slow to build.
    if (step.op.form.name === 'set' && !isAtStep) continue;
    const given = signatureAt(site.model, { sub: site.model.own.subs[sub.index], index }, step);
    if (given && (touches(given.text.origin, cursor) || (isAtStep && passes(mention, step, given))))
      return given;
  }
  return undefined;
}

function passes(mention: Mention | undefined, step: OpStep, { text }: GivenSignature): boolean {
  if (mention?.kind !== 'symbol') return false;
  const { symbol } = mention;
  return symbol.kind === 'constant' ? symbol.value.value === text.value : symbol === signatureOperandOf(step);
}

function describeFunction(text: string): Documentation {
  const parsed = parseNativeSignature(text);
  if ('fault' in parsed) return [describeFault(parsed.fault)];
  const { result, parameters } = parsed.signature;
  const types = parameters.map(({ cType }) => cType);
  const lines = [
    letterLine('Result', result),
    ...parameters.map((letter, index) => letterLine(`Argument ${index + 1}`, letter)),
  ];
  return [code(prototype(result.cType, types)), markdown(lines.join('\n'))];
}

function describeCallback(text: string): Documentation {
  const parsed = parseCallbackSignature(text);
  if ('fault' in parsed) return [describeFault(parsed.fault)];
  const { isUserDataFirst, value } = parsed.signature;
  const hasValue = value.pirType !== undefined;
  const types = ['void *user_data', hasValue ? value.cType : 'void *ignored'];
  const lines = [
    `- The sub's first argument, \`${USER_DATA_LETTER}\`: the user's data that \`new_callback\` was given`,
    ...(hasValue ? [letterLine('Its second', value)] : []),
    '- Nothing is returned to C.',
  ];
  return [code(prototype('void', isUserDataFirst ? types : types.toReversed())), markdown(lines.join('\n'))];
}

function describeFault({ cause }: SignatureFault): Paragraph {
  return plainText(`This signature is not valid: ${cause}.`);
}

/** As C writes the type of a pointer to the function. */
function prototype(result: string, parameters: readonly string[]): string {
  return `${result} (*)(${parameters.join(', ') || 'void'})`;
}

function letterLine(role: string, { letter, meaning, pirType }: SignatureLetter): string {
  return `- ${role}, \`${letter}\`: ${meaning}${pirType ? ` (\`${pirType}\` in PIR)` : ''}`;
}
