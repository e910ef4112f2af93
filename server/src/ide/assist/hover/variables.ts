// Describes a variable, and for a PMC what it holds where it is named.
import type { AnalysedSub } from '../../../analysis/analysis';
import type { Role, Variable } from '../../../analysis/symbols';
import { TYPE_NAMES } from '../../../analysis/values';
import type { PmcType } from '../../model/classes';
import type { Point } from '../../model/code-module';
import { nullnessAt } from '../../model/nullness';
import { flowOf } from '../../model/sub-flow';
import { callablesHeldBy, declarationText } from '../callable';
import { code, type Documentation, plainText } from '../documentation';
import { pointAfter } from '../points';
import type { Site } from '../site';
import { literalText, quoted } from '../spelling';
import { likelyTypesAt, typesText } from '../types';
import { describeCallables } from './callables';

const NULL_TEXTS = { always: 'It is null here.', 'on some path': 'It may be null here.' };

export function describeVariable(variable: Variable, role: Role, site: Site): Documentation {
  const heading = code(declarationOf(variable, site.sub));
  const around = variable.type === 'P' ? site.points : undefined;
  if (around === undefined) return [heading];
  // Nothing is in a local where it is declared, so there it shows all that it is ever given.
  if (role === 'declaration' && variable.declaredAs === 'local')
    return [heading, ...describeTypes(variable, afterEachWrite(variable, around.before), site)];

  const point =
    role === 'declaration'
      ? (afterEachWrite(variable, around.before).at(0) ?? around.after)
      : around[role === 'write' ? 'after' : 'before'];
  const nullness = nullnessAt(point, variable);
  const ofNull = nullness ? [plainText(NULL_TEXTS[nullness.when])] : [];
  return [heading, ...describeTypes(variable, [point], site), ...ofNull];
}

function afterEachWrite(variable: Variable, { sub }: Point): Point[] {
  return flowOf(sub.code)
    .writesOf(variable)
    .map((index) => pointAfter(sub, index));
}

/** Empty unless the type is known at each of the points where the variable is not null. */
function describeTypes(variable: Variable, points: readonly Point[], { model }: Site): Documentation {
  const types: PmcType[] = [];
  for (const point of points) {
    if (nullnessAt(point, variable)?.when === 'always') continue;
    const found = likelyTypesAt(model, point, variable);
    if (found === undefined) return [];
    types.push(...found);
  }
  if (types.length === 0) return [];
  return [plainText(`Type: ${typesText(types)}`), ...describeCallables(callablesHeldBy(types))];
}

function declarationOf(variable: Variable, sub: AnalysedSub | undefined): string {
  const { name, type, declaredAs } = variable;
  const parameter = sub?.body.parameters.find(({ value }) => value === variable);
  if (parameter) {
    const passedAs = parameter.name?.kind === 'string' ? parameter.name.value : undefined;
    return `.param ${declarationText({ name, type, flags: parameter.flags, passedAs })}`;
  }
  const constant = sub?.body.pmcConstants.find(({ target }) => target === variable);
  if (constant) return `.const ${quoted(constant.typeName)} ${name} = ${literalText(constant.initializer)}`;
  return `${declaredAs === 'local' ? '.local ' : ''}${TYPE_NAMES[type]} ${name}`;
}
