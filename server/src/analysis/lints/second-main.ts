import type { Diagnostic } from '../../source/diagnostic';
import type { AnalysedSub } from '../analysis';

export function findSecondMains(subs: readonly AnalysedSub[]): Diagnostic[] {
  const [first, ...others] = subs.flatMap(({ body: { header } }) => {
    const flag = header.flags.get('main');
    return flag === undefined ? [] : { name: header.name.value, origin: flag.origin };
  });
  return others.map(({ origin }) => ({
    code: 'second-main',
    severity: 'warning',
    message: `This :main has no effect, as the program starts at '${first.name}'.`,
    origin,
    related: [{ origin: first.origin, message: 'the first :main' }],
  }));
}
