import assert from 'node:assert/strict';
import { flameGraphOf } from '../../client/profiling/flame-graph';
import { profilePir } from './profile-pir';

const SOURCE = `.sub main
  $N0 = time
  inner()
  inner()
  sleep 1
.end
.sub inner
  noop
  $N0 = time
.end`;

describe('the flame graph', () => {
  it('has a bar for each stack, widest first, with its time and hottest line', async () => {
    const { profile } = await profilePir(SOURCE);
    const outline = ({ name, line, total, self, children }) => [
      `${name}:${line} ${total / 1000} ${self / 1000}`,
      ...children.flatMap(outline),
    ];
    assert.deepEqual(outline(flameGraphOf(JSON.stringify(profile))), [
      '(root):0 1300 0',
      '(idle):0 1000 1000',
      'main:2 300 100',
      'inner:9 200 200',
    ]);
  });

  it('refuses other JSON, and nodes that form no tree', () => {
    assert.throws(() => flameGraphOf('null'), /no nodes/);
    const nodes = [{ id: 1, callFrame: {}, children: [1] }];
    assert.throws(() => flameGraphOf(JSON.stringify({ nodes, samples: [], timeDeltas: [] })), /two parents/);
  });
});
