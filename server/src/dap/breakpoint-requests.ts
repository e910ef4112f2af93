import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { BreakpointState, TriggerSettings } from '../debugger/protocol';
import { fileIdentity } from '../source/platform/paths';
import { EXCEPTION_FILTERS } from './capabilities';
import { NOT_DEBUGGED, type Program } from './program';
import type { Handlers } from './requests';
import type { Translator } from './translator';

/** The breakpoints that one request sets. */
interface Group {
  readonly wanted: readonly Pick<BreakpointState, 'id' | 'line'>[];
  readonly send: () => Promise<BreakpointState[]>;
}

/** The requests that set breakpoints. It remembers them, to set them again after a restart. */
export class BreakpointRequests {
  private nextId = 1;
  private readonly groups = new Map<string, Group>();

  constructor(
    private readonly program: Program,
    private readonly translator: Translator,
  ) {}

  readonly handlers: Handlers = {
    setBreakpoints: ({ source, breakpoints, lines }: Dap.SetBreakpointsArguments) => {
      const path = this.translator.pathFromClient(source);
      const wanted = (breakpoints ?? lines?.map((line) => ({ line })) ?? []).map((breakpoint) => ({
        ...this.trigger(breakpoint),
        line: this.translator.lineFromClient(breakpoint.line),
      }));
      const text = this.translator.textFromClient(source);
      const send = (): Promise<BreakpointState[]> => this.program.call('setBreakpoints', path, text, wanted);
      return this.set(`file ${fileIdentity(path)}`, { wanted, send });
    },

    'pir/unsavedText': async ({ source, text = null }: { source: Dap.Source; text?: string | null }) => {
      const path = this.translator.pathFromClient(source);
      this.translator.texts.setUnsaved(path, text);
      await this.set(`text ${fileIdentity(path)}`, {
        wanted: [],
        send: () => this.program.call('setUnsavedText', path, text).then(() => []),
      });
    },

    setFunctionBreakpoints: ({ breakpoints }: Dap.SetFunctionBreakpointsArguments) => {
      const wanted = breakpoints.map((each) => ({ ...this.trigger(each), name: each.name }));
      return this.set('functions', {
        wanted,
        send: () => this.program.call('setFunctionBreakpoints', wanted),
      });
    },

    setDataBreakpoints: ({ breakpoints }: Dap.SetDataBreakpointsArguments) => {
      const wanted = breakpoints.map((each) => ({ ...this.trigger(each), dataId: each.dataId }));
      return this.set('data', { wanted, send: () => this.program.call('setDataBreakpoints', wanted) });
    },

    setExceptionBreakpoints: async ({ filters }: Dap.SetExceptionBreakpointsArguments) => {
      const found = filters.map((name) => EXCEPTION_FILTERS.find(({ filter }) => filter === name)?.filter);
      const known = found.filter((filter) => filter !== undefined);
      await this.set('exceptions', {
        wanted: [],
        send: () => this.program.call('setExceptionFilters', known).then(() => []),
      });
      return { breakpoints: found.map((filter) => this.filterState(filter !== undefined)) };
    },

    dataBreakpointInfo: async ({
      variablesReference = 0,
      name,
      frameId = 0,
    }: Dap.DataBreakpointInfoArguments) => {
      const dataId = await this.program.call('dataIdOf', variablesReference, name, frameId);
      if (dataId === null)
        return { dataId, description: 'Only a register, a local or a lexical can be watched.' };
      return { dataId, description: name, accessTypes: ['write'] };
    },
  };

  /** Gives the state of each breakpoint in the new run. */
  async setAgain(): Promise<Dap.Breakpoint[]> {
    return (await Promise.all([...this.groups.values()].map((group) => this.bind(group)))).flat();
  }

  private trigger({ condition, hitCondition, logMessage }: Partial<Dap.SourceBreakpoint>): TriggerSettings {
    return { id: this.nextId++, condition, hitCondition, logMessage };
  }

  private filterState(isKnown: boolean): Dap.Breakpoint {
    if (!isKnown) return { verified: false, message: 'There is no such filter.' };
    return this.program.isDebugged ? { verified: true } : { verified: false, message: NOT_DEBUGGED };
  }

  private async set(key: string, group: Group): Promise<{ breakpoints: Dap.Breakpoint[] }> {
    this.groups.set(key, group);
    return { breakpoints: await this.bind(group) };
  }

  private async bind({ wanted, send }: Group): Promise<Dap.Breakpoint[]> {
    const states = this.program.isDebugged
      ? await send()
      : wanted.map(({ id, line }) => ({ id, line, problem: NOT_DEBUGGED }));
    return states.map((state) => this.translator.breakpoint(state));
  }
}
