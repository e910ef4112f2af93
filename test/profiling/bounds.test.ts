import assert from 'node:assert/strict';
import { CallTree, MOST_NODES } from '../../server/src/vm/profiling/call-tree';
import { SampleClock, SLOT_COUNT } from '../../server/src/vm/profiling/sample-clock';
import { MOST_SAMPLES, Timeline } from '../../server/src/vm/profiling/timeline';

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

describe('a long profile', () => {
  it('loses no time while a loop of an hour leaves the clock unread', () => {
    const clock = new SampleClock();
    let waiting = 0;
    for (let count = 0; count < 3_600_000; count++) if (clock.tick((waiting += 1000))) waiting = 0;
    const durations = [];
    clock.readEnded((_, duration) => durations.push(duration));
    assert.ok(durations.length < SLOT_COUNT);
    assert.equal(sum(durations) + waiting, 3_600_000_000);
    assert.ok(clock.tick(1000), 'once it is read, it ticks at the usual rate again');
  });

  it('thins its samples, and keeps their shares of the time', () => {
    const timeline = new Timeline();
    for (let count = 0; count < 5 * MOST_SAMPLES; count++)
      timeline.add(count < MOST_SAMPLES ? 'early' : 'late', 3);
    const { samples, durations } = timeline;
    assert.ok(samples.length <= MOST_SAMPLES);
    assert.equal(sum(durations), 15 * MOST_SAMPLES);
    assert.equal(sum(durations.filter((_, position) => samples[position] === 'early')), 3 * MOST_SAMPLES);
  });

  it('stops growing when every stack is new, and still counts their time', () => {
    const tree = new CallTree();
    for (let count = 0; count < 3 * MOST_NODES; count++) tree.add([{}, {}], 0, 1);
    const nodesFrom = (node) => [node, ...[...node.children.values()].flatMap(nodesFrom)];
    const nodes = nodesFrom(tree.root);
    assert.ok(nodes.length <= 2 * MOST_NODES + 1);
    assert.equal(sum(nodes.flatMap(({ times }) => [...times.values()])), 3 * MOST_NODES);
  });
});
