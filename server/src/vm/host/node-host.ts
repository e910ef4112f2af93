import { cpus, release, version } from 'node:os';
import type { Host, LocalZone, SystemInfo } from './host';
import { NodeNativeHost } from './node-native-host';

const JANUARY = 0;
const JULY = 6;

function offsetSecondsAt(date: Date): number {
  return Math.round(0 - 60 * date.getTimezoneOffset());
}

/** In milliseconds. Node's `performance` is slow to load. */
function steadyClock(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

/** The real world. It works in a worker thread too. */
export class NodeHost extends NodeNativeHost implements Host {
  private readonly clockOrigin = Date.now() - steadyClock();

  now(): number {
    // The first has the finer grain; the second follows when the clock is set or the machine sleeps.
    const fine = this.clockOrigin + steadyClock();
    const coarse = Date.now();
    return (Math.abs(fine - coarse) < 1000 ? fine : coarse) / 1000;
  }

  localZoneAt(seconds: number): LocalZone {
    const date = new Date(1000 * seconds);
    const offsets = [JANUARY, JULY].map((month) => offsetSecondsAt(new Date(date.getFullYear(), month)));
    const offsetSeconds = offsetSecondsAt(date);
    return { offsetSeconds, isDaylightSaving: offsetSeconds > Math.min(...offsets) };
  }

  entropy(byteCount: number): Uint8Array {
    return crypto.getRandomValues(new Uint8Array(byteCount));
  }

  processId(): number {
    return process.pid;
  }

  userId(): number {
    return process.getuid?.() ?? 0;
  }

  systemInfo(): SystemInfo {
    return {
      platform: process.platform,
      architecture: process.arch,
      // These take milliseconds, and few programs ask.
      get version(): string {
        return version();
      },
      get release(): string {
        return release();
      },
      get processor(): string {
        return cpus().at(0)?.model ?? '';
      },
    };
  }
}
