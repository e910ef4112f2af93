// Profiles PIR in this process, by a clock that counts the program's progress and not time.
import { cpuProfileOf } from '../../server/src/cli/profile/cpu-profile';
import { Places } from '../../server/src/cli/profile/places';
import { summaryOf } from '../../server/src/cli/profile/summary';
import { SampleClock } from '../../server/src/vm/profiling/sample-clock';
import { Sampler } from '../../server/src/vm/profiling/sampler';
import { runProgram } from '../../server/src/vm/program';
import { preparePir } from '../vm/run-pir';

/** Ticks at every `period`th look at the present slot, which is at each mark, call and return. */
function tickingAsRead(clock, period) {
  let looks = 0;
  const cursors = {
    get 0() {
      if (++looks % period === 0) clock.tick(1000);
      return clock.cursors[0];
    },
    get 1() {
      return clock.cursors[1];
    },
  };
  return { cursors, readEnded: (visit) => clock.readEnded(visit) };
}

/** Besides what `period` gives, each `time` op takes 100 ms, and `sleep` what it is told. */
export async function profilePir(source, { period = Infinity, terms = 'source', ...settings } = {}) {
  const { options, written } = await preparePir(source, settings);
  const clock = new SampleClock();
  const pass = (milliseconds) => {
    for (let count = 0; count < milliseconds; count++) clock.tick(1000);
  };
  options.host.now = () => (pass(100), 0);
  options.host.sleep = (seconds) => pass(1000 * seconds);
  const sampler = new Sampler(tickingAsRead(clock, period));
  const exitCode = runProgram({ ...options, sampler });
  const places = new Places(terms, settings.args ?? []);
  return {
    result: { exitCode, stdout: written(1), stderr: written(2) },
    profile: cpuProfileOf(sampler.tree, places),
    summary: summaryOf(sampler.tree, places),
  };
}

/** The ticks of each stack and line, by keys such as `main > inner test.pir:7`. */
export function ticksOf({ nodes }) {
  const ticks = {};
  const visit = (id, callers) => {
    const { callFrame, children, hitCount, positionTicks } = nodes[id - 1];
    const stack = [...callers, callFrame.functionName];
    const name = stack.slice(1).join(' > ');
    if (hitCount > 0 && !positionTicks) ticks[name] = hitCount;
    for (const each of positionTicks ?? [])
      ticks[`${name} ${callFrame.url.split('/').at(-1)}:${each.line}`] = each.ticks;
    for (const child of children) visit(child, stack);
  };
  visit(1, []);
  return ticks;
}
