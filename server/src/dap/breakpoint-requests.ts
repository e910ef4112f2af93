import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { BreakpointState, ExceptionFilter, TriggerSettings } from '../debugger/protocol';
import type { Handlers, TargetCall, Translator } from './translator';

export const EXCEPTION_FILTERS: (Dap.ExceptionBreakpointsFilter & { filter: ExceptionFilter })[] = [
  { filter: 'caught', label: 'Caught Exceptions', default: false },
  { filter: 'uncaught', label: 'Uncaught Exceptions', default: true },
];

/** The requests that set breakpoints. It remembers them, to set them again after a restart. */
export class BreakpointRequests {
  private nextId = 1;
  private readonly settings = new Map<string, () => Promise<BreakpointState[]>>();

  constructor(
    private readonly call: TargetCall,
    private readonly translator: Translator,
  ) {}

  readonly handlers: Handlers = {
    setBreakpoints: ({ source, breakpoints, lines }: Dap.SetBreakpointsArguments) => {
      const path = this.translator.pathFromClient(source);
      const wanted = (breakpoints ?? lines?.map((line) => ({ line })) ?? []).map((breakpoint) => ({
        ...this.trigger(breakpoint),
        line: this.translator.lineFromClient(breakpoint.line),
      }));
      return this.set(`file ${path}`, () => this.call('setBreakpoints', path, wanted));
    },

    setFunctionBreakpoints: ({ breakpoints }: Dap.SetFunctionBreakpointsArguments) => {
      const wanted = breakpoints.map((breakpoint) => ({
        ...this.trigger(breakpoint),
        name: breakpoint.name,
      }));
      return this.set('functions', () => this.call('setFunctionBreakpoints', wanted));
    },

    setDataBreakpoints: ({ breakpoints }: Dap.SetDataBreakpointsArguments) => {
      const wanted = breakpoints.map((breakpoint) => ({
        ...this.trigger(breakpoint),
        dataId: breakpoint.dataId,
      }));
      return this.set('data', () => this.call('setDataBreakpoints', wanted));
    },

    setExceptionBreakpoints: async ({ filters }: Dap.SetExceptionBreakpointsArguments) => {
      const known = EXCEPTION_FILTERS.map(({ filter }) => filter).filter((filter) =>
        filters.includes(filter),
      );
      await this.set('exceptions', () => this.call('setExceptionFilters', known).then(() => []));
    },

    dataBreakpointInfo: async ({ variablesReference = 0, name }: Dap.DataBreakpointInfoArguments) => {
      const dataId = await this.call('dataIdOf', variablesReference, name);
      if (dataId === null)
        return { dataId, description: 'Only a register, a local or a lexical can be watched.' };
      return { dataId, description: name, accessTypes: ['write'] };
    },
  };

  /** Gives the state of each breakpoint in the new run. */
  async setAgain(): Promise<Dap.Breakpoint[]> {
    const states = await Promise.all([...this.settings.values()].map((send) => send()));
    return states.flat().map((state) => this.translator.breakpoint(state));
  }

  private trigger({ condition, hitCondition, logMessage }: Partial<Dap.SourceBreakpoint>): TriggerSettings {
    return { id: this.nextId++, condition, hitCondition, logMessage };
  }

  private async set(
    key: string,
    send: () => Promise<BreakpointState[]>,
  ): Promise<{ breakpoints: Dap.Breakpoint[] }> {
    this.settings.set(key, send);
    return { breakpoints: (await send()).map((state) => this.translator.breakpoint(state)) };
  }
}
