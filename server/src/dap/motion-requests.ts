import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { Motion } from '../debugger/protocol';
import type { Program } from './program';
import type { Handlers } from './requests';
import type { Translator } from './translator';

/** The requests that control execution, or change the location that the editor shows. */
export function motionHandlers(program: Program, translator: Translator): Handlers {
  function step(motion: Motion): (args: Partial<Dap.NextArguments>) => Promise<void> {
    return ({ granularity, threadId }) =>
      program.resume('resume', motion, granularity === 'instruction', threadId ?? null);
  }

  return {
    continue: async () => {
      await program.resume('resume', 'continue', false, null);
      return { allThreadsContinued: true };
    },
    next: step('over'),
    stepIn: (args: Dap.StepInArguments) =>
      args.targetId === undefined ? step('in')(args) : program.resume('stepIntoCall', args.targetId),
    stepInTargets: async ({ frameId }: Dap.StepInTargetsArguments) => ({
      targets: (await program.call('callsOnLine', frameId)).map(({ id, name }) => ({ id, label: name })),
    }),
    restartFrame: ({ frameId }: Dap.RestartFrameArguments) => program.resume('restartFrame', frameId),
    stepOut: step('out'),
    stepBack: step('back'),
    reverseContinue: () => program.resume('resume', 'reverse', false, null),
    pause: () => program.call('pause'),

    gotoTargets: async ({ source, line }: Dap.GotoTargetsArguments) => {
      const path = translator.pathFromClient(source);
      const target = await program.call(
        'jumpTarget',
        path,
        translator.textFromClient(source),
        translator.lineFromClient(line),
      );
      if (target === null) return { targets: [] };
      return {
        targets: [{ id: target.id, label: `Line ${target.line}`, line: translator.line(target.line) }],
      };
    },
    goto: ({ targetId, threadId }: Dap.GotoArguments) => program.resume('jump', targetId, threadId ?? null),

    'pir/sourceView': async ({ view: wanted }: { view?: unknown }) => {
      if (wanted !== undefined && wanted !== 'annotated' && wanted !== 'pir') {
        throw new Error('The view must be annotated or pir.');
      }
      const view = await program.call('setSourceView', wanted ?? null);
      // Only a new stop makes an editor open the other file.
      program.announceStop();
      return { view };
    },
  };
}
