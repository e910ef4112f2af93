import { assertPrints } from '../run-pir';

describe('the configuration hash', () => {
  it("names the platform's extensions for libraries and programs", () =>
    assertPrints(
      "$P0 = getinterp\n$P0 = $P0[8]\n$S0 = $P0['load_ext']\nsay $S0\n$S0 = $P0['exe']\nsay $S0",
      { win32: ['.dll', '.exe'], darwin: ['.bundle', ''] }[process.platform] ?? ['.so', ''],
    ));

  it('says that variables of the environment can be set and removed', () =>
    assertPrints(
      "$P0 = getinterp\n$P0 = $P0[8]\n$S0 = $P0['setenv']\nsay $S0\n$S0 = $P0['unsetenv']\nsay $S0",
      [1, 1],
    ));
});
