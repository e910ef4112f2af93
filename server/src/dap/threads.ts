import { ThreadEvent } from '@vscode/debugadapter';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { ThreadInfo } from '../debugger/protocol';

export const MAIN_THREAD: ThreadInfo = { id: 1, name: 'main' };

/** The threads that the editor knows of. It is told of changes at each stop, as tasks can come and go by the thousand. */
export class Threads {
  private known: readonly ThreadInfo[] = [MAIN_THREAD];

  constructor(private readonly sendEvent: (event: Dap.Event) => void) {}

  /** What a thread waited for at the last stop is shown only during that stop. */
  list(isStopped: boolean): Dap.Thread[] {
    return this.known.map(({ id, name, state }) => ({
      id,
      name: isStopped && state !== undefined ? `${name} (${state})` : name,
    }));
  }

  update(threads: readonly ThreadInfo[]): void {
    const before = new Set(this.known.map(({ id }) => id));
    const now = new Set(threads.map(({ id }) => id));
    this.known = threads;
    for (const id of now) if (!before.has(id)) this.sendEvent(new ThreadEvent('started', id));
    for (const id of before) if (!now.has(id)) this.sendEvent(new ThreadEvent('exited', id));
  }
}
