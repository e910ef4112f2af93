// A macro that is never called gives no statements, so a synthetic call is analysed to find the names in it.
import { analyse } from '../../analysis/analyser';
import type { Analysis } from '../../analysis/analysis';
import { compareOrigins } from '../../analysis/source-order';
import type { Macro } from '../../preprocess/definitions';
import { preprocess } from '../../preprocess/preprocessor';
import type { Program, TopLevelSection } from '../../preprocess/program';
import { noFiles } from '../../source/files';
import { defaultOptions } from '../../source/options';
import type { Origin } from '../../source/origin';
import { type AttributeStep, attributeStepsIn } from '../classes/attribute-steps';
import { moduleOf } from '../model/code-module';
import { touches } from '../place';
import { isMacro, uncalledMacros } from './macro-mentions';
import type { Mention } from './mention';
import { mentionsInSub } from './sub-mentions';

/** Placeholder arguments are registers numbered from here, well above any that people write. */
const FIRST_ARGUMENT_REGISTER = 900_000;

const MAY_NAME_AN_ATTRIBUTE = /attr/;

/** What is named in a macro's own text. */
interface Trial {
  readonly mentions: readonly Mention[];
  readonly attributes: readonly AttributeStep[];
}

const trials = new WeakMap<Analysis, Map<Macro, Trial>>();

export function mentionsInUncalledMacros(analysis: Analysis, isWanted: (macro: Macro) => boolean): Mention[] {
  return trialsOf(analysis, isWanted).flatMap(({ mentions }) => mentions);
}

export function attributesInUncalledMacros(analysis: Analysis): AttributeStep[] {
  const found = trialsOf(analysis, ({ body }) => MAY_NAME_AN_ATTRIBUTE.test(body));
  return found.flatMap(({ attributes }) => attributes);
}

function trialsOf(analysis: Analysis, isWanted: (macro: Macro) => boolean): Trial[] {
  const done = trials.get(analysis) ?? new Map<Macro, Trial>();
  trials.set(analysis, done);
  return uncalledMacros(analysis.program)
    .filter(isWanted)
    .map((macro) => {
      const trial = done.get(macro) ?? tryOut(macro, analysis);
      done.set(macro, trial);
      return trial;
    });
}

function tryOut(macro: Macro, analysis: Analysis): Trial {
  const { program } = analysis;
  const options = defaultOptions({});
  const sharedMacros = new Map(program.macros.filter(isMacro).map((each) => [each.name.text, each]));
  sharedMacros.set(macro.name.text, macro);
  const file = { path: '(trial call)', name: '(trial call)', text: trialCall(macro, program) };
  const trial = preprocess(file, { options, files: noFiles, sharedMacros, language: program.language });
  const sections = [surroundingsOf(macro, program), ...trial.sections];
  const tried = analyse({ ...trial, sections }, { options, files: noFiles });

  const isInBody = ({ origin }: { readonly origin: Origin }): boolean =>
    touches(macro.origin, { path: origin.file.path, position: origin.range.start });
  const mentions = tried.subs.flatMap((sub) => mentionsInSub(sub, analysis)).filter(isInBody);
  return {
    mentions: mentions.map((mention) => ({ ...mention, sub: undefined })),
    attributes: attributeStepsIn(moduleOf(tried)).filter(({ names }) => names?.every(isInBody)),
  };
}

function trialCall({ name, parameters, hasParentheses, tokens }: Macro, { language }: Program): string {
  const args = parameters.map((_, index) => `$P${FIRST_ARGUMENT_REGISTER + index}`);
  const call = `.${name.text}${hasParentheses ? `(${args.join(', ')})` : ''}\n`;
  const needsSub = language === 'pir' && !tokens.some(({ text }) => text === '.sub');
  return needsSub ? `.sub trial :method\n${call}.end\n` : call;
}

/** The program's constants, and the language and namespace in force where the macro is defined. */
function surroundingsOf(macro: Macro, { sections }: Program): TopLevelSection {
  const statements = sections
    .flatMap((section) => (section.kind === 'topLevel' ? section.statements : []))
    .filter(({ kind, origin }) =>
      kind === 'hll' || kind === 'namespace'
        ? compareOrigins(origin, macro.origin) < 0
        : kind === 'const' || kind === 'loadlib',
    );
  return { kind: 'topLevel', statements };
}
