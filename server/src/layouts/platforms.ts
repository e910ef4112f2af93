// Where the C compilers of 64-bit, little-endian systems differ. On all, a scalar is aligned to its size.
import { LayoutError } from './errors';

export interface Platform {
  readonly longBits: 32 | 64;
  readonly isCharSigned: boolean;
  readonly bitFieldRules: 'systemV' | 'arm' | 'microsoft';
}

export const POINTER_BITS = 64;

const PLATFORMS: ReadonlyMap<string, Platform> = new Map([
  ['unix', { longBits: 64, isCharSigned: true, bitFieldRules: 'systemV' }],
  ['linux-arm', { longBits: 64, isCharSigned: false, bitFieldRules: 'arm' }],
  ['windows', { longBits: 32, isCharSigned: true, bitFieldRules: 'microsoft' }],
]);

export function platformNamed(name: string): Platform {
  const platform = PLATFORMS.get(name);
  if (platform !== undefined) return platform;
  const known = [...PLATFORMS.keys()].join(', ');
  throw new LayoutError('request', `The platform '${name}' is not supported; use one of ${known}`);
}

/** Takes Node's names for them. A machine that is not supported gets a name that `platformNamed` refuses. */
export function platformNameFor(system: string, architecture: string): string {
  if (architecture !== 'x64' && architecture !== 'arm64') return `${system}-${architecture}`;
  if (system === 'win32') return 'windows';
  return architecture === 'arm64' && system !== 'darwin' ? 'linux-arm' : 'unix';
}
