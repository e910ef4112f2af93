import type { CompiledSub } from '../../unit/unit';
import type { Hll } from '../hll';
import type { Sub } from '../pmc/control/sub';
import { LoadedUnit } from './loaded-unit';

/** A sub with no code, so that there is a current language and namespace before any program runs. */
export function startingSub(hll: Hll): Sub {
  const file = { path: '', name: '', text: '' };
  const start = { line: 0, character: 0 };
  const sub: CompiledSub = {
    name: { kind: 'string', value: '', encoding: 'ascii' },
    id: '',
    hll: hll.name,
    namespace: [],
    flags: new Set(),
    tags: [],
    registerCounts: { I: 0, N: 0, S: 0, P: 0 },
    variables: [],
    lexicals: [],
    isCoroutine: false,
    instructionCount: 0,
    instructions: [],
    labels: [],
    origin: { file, range: { start, end: start }, expansion: undefined },
  };
  return new LoadedUnit({ file, subs: [sub], libraries: [], sharesLabels: false }).subs[0];
}
