// The entries of Parrot's build configuration that mean something here. Its paths lead to our stand-ins for its tools.
import type { Toolchain } from '../../../unit/loader';
import { perInterpreter, vm } from '../../current';
import { join } from '../../host/platform';
import { systemText } from '../../system-info';
import { fromText } from '../../values/string';

export const PARROT_VERSION = '8.2.0';

const [MAJOR, MINOR, PATCH] = PARROT_VERSION.split('.');

const EVERYWHERE = {
  VERSION: PARROT_VERSION,
  MAJOR,
  MINOR,
  PATCH,
  DEVEL: '',
  git_describe: `RELEASE_${MAJOR}_${MINOR}_${PATCH}`,
  intvalsize: '8',
  nvsize: '8',
  numvalsize: '8',
  ptrsize: '8',
  longsize: '8',
  opcode_t_size: '8',
  bigendian: '0',
  byteorder: '12345678',
  has_icu: '1',
  has_zlib: '1',
  HAS_IPV6: '1',
  gmp: 'define',
  has_negative_zero: '1',
  setenv: '1',
  unsetenv: '1',
  test_prog: 'parrot',
  perl: 'perl',
  make: 'make',
  make_c: '$(MAKE) -C',
};

const ON_UNIX = {
  slash: '/',
  load_ext: '.so',
  share_ext: '.so',
  o: '.o',
  a: '.a',
  cat: 'cat',
  chmod: 'chmod',
  cp: 'cp',
  mv: 'mv',
  lns: 'ln -s',
  mkpath: 'mkdir -p',
  rm_f: 'rm -f',
  rm_rf: 'rm -rf',
  touch: 'touch',
};

const perlCommand = (name: string): string => `$(PERL) -MExtUtils::Command -e ${name}`;

const BY_PLATFORM: Readonly<Record<string, Readonly<Record<string, string>> | undefined>> = {
  darwin: { ...ON_UNIX, load_ext: '.bundle', share_ext: '.dylib' },
  win32: {
    slash: '\\',
    win32: '1',
    load_ext: '.dll',
    share_ext: '.dll',
    o: '.obj',
    a: '.lib',
    ...Object.fromEntries(
      ['cat', 'chmod', 'cp', 'mv', 'mkpath', 'rm_f', 'rm_rf', 'touch'].map((name) => [
        name,
        perlCommand(name),
      ]),
    ),
  },
};

/** Scripts find a build tree's files below `prefix`, and an installation's below `libdir` and `versiondir`. */
function pathsOf({
  toolFolder,
  toolExtension,
  runtimeFolder,
  isBuildTree,
}: Toolchain): Record<string, string> {
  return {
    installed: isBuildTree ? '0' : '1',
    exe: toolExtension,
    prefix: toolFolder,
    build_dir: toolFolder,
    bindir: toolFolder,
    libdir: runtimeFolder,
    versiondir: '',
    includedir: join(runtimeFolder, 'include'),
    srcdir: join(runtimeFolder, 'src'),
    datadir: join(runtimeFolder, 'share'),
    docdir: join(runtimeFolder, 'share', 'doc'),
    mandir: join(runtimeFolder, 'share', 'man'),
  };
}

export const configuration = perInterpreter(() => {
  const { platform } = vm.host.systemInfo();
  const entries = { ...EVERYWHERE, ...(BY_PLATFORM[platform] ?? ON_UNIX), ...pathsOf(vm.loader.toolchain()) };
  const hash = vm.newPmc('Hash');
  for (const [name, value] of Object.entries(entries)) hash.setStringKeyedStr(name, fromText(value));
  hash.setStringKeyedStr('osname', systemText('platform'));
  hash.setStringKeyedStr('cpuarch', systemText('architecture'));
  return hash;
});

/** The stand-in for `parrot`, so that a program which starts its own interpreter again gets this one. */
export function executablePath(): string {
  const { toolFolder, toolExtension } = vm.loader.toolchain();
  return join(toolFolder, `parrot${toolExtension}`);
}
