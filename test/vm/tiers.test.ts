// Runs every VM test again with each tier forced.
import { globSync } from 'tinyglobby';
import { TIERS } from '../../server/src/vm/tiers';
import { forceTier } from './run-pir';

/** These compare the tiers themselves, and forcing one changes nothing in them. */
const COMPARING = ['core/calls-agree.test.ts', 'core/tiers-agree.test.ts'];

const files = globSync('*/*.test.ts', { cwd: __dirname, absolute: true, ignore: COMPARING }).sort();

/** Mocha loads these files too, so the module cache is left as it was. */
function defineTestsAgain(file) {
  const path = require.resolve(file);
  const cached = require.cache[path];
  Reflect.deleteProperty(require.cache, path);
  module.require(path);
  if (cached) require.cache[path] = cached;
  else Reflect.deleteProperty(require.cache, path);
}

for (const tier of TIERS.filter((name) => name !== 'auto')) {
  describe(`with --tier ${tier}`, () => {
    before(() => forceTier(tier));
    after(() => forceTier(undefined));
    files.forEach(defineTestsAgain);
  });
}
