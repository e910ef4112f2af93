import type { Token } from '../../syntax/tokens';
import type { FilePosition } from '../place';
import type { Workspace } from '../workspace';
import { parameterFor, targetsOf } from './call-targets';
import type { Callable } from './callable';
import type { Documentation } from './documentation';
import { type CursorLine, lineAt } from './line-at';
import { type OpenCall, openCallIn, openInstructionIn, passedName, type Tokens } from './line-shape';
import { fittingForms, formsOf, opDocumentation, writtenOperands } from './op-forms';
import { Site } from './site';

export interface Signature {
  readonly label: string;
  /** The start and end of each in the label. */
  readonly parameters: readonly (readonly [number, number])[];
  /** Undefined when none takes the argument at the cursor. */
  readonly activeParameter: number | undefined;
  readonly documentation: Documentation;
}

export interface SignatureHelp {
  readonly signatures: readonly Signature[];
  readonly activeSignature: number;
}

const MAX_CANDIDATES = 20;

export function signatureHelpAt(workspace: Workspace, cursor: FilePosition): SignatureHelp | undefined {
  const site = new Site(workspace, cursor);
  const line = lineAt(site.analysis, cursor);
  if (line === undefined) return undefined;
  let call = openCallIn(line.before);
  if (call?.kind === 'flag') call = openCallIn(line.before.slice(0, call.before.length));
  return call ? helpForCall(call, site) : helpForOp(line, site);
}

function helpForCall(call: OpenCall, site: Site): SignatureHelp | undefined {
  const signatures = targetsOf(call, site)
    .slice(0, MAX_CANDIDATES)
    .map((target) => ({
      ...layOut(
        `${target.name}(`,
        target.parameters.map(({ label }) => label),
        target.result ? `) -> ${target.result}` : ')',
      ),
      activeParameter: activeParameterOf(target, call),
      documentation: target.documentation(),
    }));
  if (signatures.length === 0) return undefined;
  const firstWithRoom = signatures.findIndex(({ activeParameter }) => activeParameter !== undefined);
  return { signatures, activeSignature: Math.max(0, firstWithRoom) };
}

/** Once the positional parameters are filled, the first named one that is not passed yet. */
function activeParameterOf(target: Callable, { args, kind }: OpenCall): number | undefined {
  const names = args.map((argument) => (kind === 'macro' ? undefined : passedName(argument)));
  const name = names.at(-1);
  const position = names.filter((passed) => passed === undefined).length - 1;
  const nextNamed = target.parameters.find(
    ({ isNamed, passedAs }) => isNamed && (passedAs === undefined || !names.includes(passedAs)),
  );
  const parameter =
    name === undefined ? (parameterFor(target, position) ?? nextNamed) : parameterFor(target, name);
  return parameter && target.parameters.indexOf(parameter);
}

function helpForOp(line: CursorLine, site: Site): SignatureHelp | undefined {
  const instruction = openInstructionIn(line.before);
  if (instruction === undefined || site.values.has(instruction.name)) return undefined;
  const isConditional = instruction.name === 'if' || instruction.name === 'unless';
  if (isConditional && instruction.operands.length === 1 && site.analysis.program.language === 'pir')
    return undefined;
  const forms = formsOf(instruction.name, site.analysis);
  if (forms.length === 0) return undefined;

  const place = instruction.operands.length - 1;
  const withWord = instruction.operands.with(place, [...instruction.operands[place], ...wordAsTokens(line)]);
  const best =
    fittingForms(forms, withWord, site).at(0) ?? fittingForms(forms, instruction.operands, site).at(0);
  const documentation = opDocumentation(forms[0].name, site.analysis);
  const signatures = forms.map((form) => {
    const labels = writtenOperands(form).map(({ label }) => label);
    const activeParameter = place < labels.length ? place : undefined;
    return {
      ...layOut(labels.length > 0 ? `${form.name} ` : form.name, labels, ''),
      activeParameter,
      documentation,
    };
  });
  return { signatures, activeSignature: best ? forms.indexOf(best) : 0 };
}

function wordAsTokens({ word }: CursorLine): Tokens {
  const kind: Token['kind'] = word.kind === 'string' || word.kind === 'number' ? word.kind : 'word';
  return [{ kind, text: word.text, start: 0, end: word.text.length }];
}

function layOut(
  opening: string,
  labels: readonly string[],
  closing: string,
): Pick<Signature, 'label' | 'parameters'> {
  let label = opening;
  const parameters = labels.map((text, index): [number, number] => {
    label += index > 0 ? `, ${text}` : text;
    return [label.length - text.length, label.length];
  });
  return { label: label + closing, parameters };
}
