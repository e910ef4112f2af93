import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { FrameInfo, InstructionInfo } from '../debugger/protocol';
import type { Handlers } from './requests';
import type { TargetCall } from './target-process';
import type { Translator } from './translator';

const LONGEST_DISASSEMBLY = 10_000;

/** The requests that look at a stopped program. */
export function inspectionHandlers(call: TargetCall, translator: Translator): Handlers {
  function stackFrame(frame: FrameInfo): Dap.StackFrame {
    // VS Code gathers a run of frames with such a source under one "Show more" row.
    const folding = frame.isFolded
      ? ({ presentationHint: 'deemphasize', origin: 'the compiler' } as const)
      : {};
    return {
      id: frame.id,
      name: frame.name,
      source: { ...translator.source(frame), ...folding },
      line: translator.line(frame.line),
      column: translator.column(frame.column),
      instructionPointerReference: translator.address(frame.address),
      presentationHint: frame.isFolded ? 'subtle' : undefined,
    };
  }

  function instruction({ address, code }: InstructionInfo): Dap.DisassembledInstruction {
    const shownAddress = translator.address(address);
    if (code === undefined) return { address: shownAddress, instruction: '', presentationHint: 'invalid' };
    const place = { location: translator.source(code), line: translator.line(code.line) };
    return { address: shownAddress, instruction: code.text, symbol: code.subName, ...place };
  }

  return {
    stackTrace: async ({ threadId, startFrame = 0, levels = 0 }: Dap.StackTraceArguments) => {
      const { frames, total } = await call('stack', threadId ?? null, startFrame, levels);
      return { stackFrames: frames.map(stackFrame), totalFrames: total };
    },

    scopes: async ({ frameId }: Dap.ScopesArguments) => ({
      scopes: (await call('scopes', frameId)).map(({ name, kind, reference, isClosed }): Dap.Scope => {
        const presentationHint = kind === 'other' ? undefined : kind;
        return { name, presentationHint, variablesReference: reference, expensive: isClosed };
      }),
    }),

    exceptionInfo: async () => {
      const { typeName, message, isHandled, backtrace } = await call('exceptionInfo');
      const details = { message, typeName, stackTrace: backtrace };
      return {
        exceptionId: typeName,
        description: message,
        breakMode: isHandled ? 'always' : 'unhandled',
        details,
      };
    },

    loadedSources: async () => ({
      sources: (await call('loadedSources')).map((source) => translator.source(source)),
    }),

    source: async ({ source, sourceReference }: Dap.SourceArguments) => ({
      content: await call('sourceText', translator.pathFromClient({ sourceReference, ...source })),
    }),

    'pir/generatedCode': async ({ source }: { source: Dap.Source }) => ({
      generated: (await call('generatedCode', translator.pathFromClient(source))).map((code) => ({
        source: translator.source(code),
        mappings: code.mappings.map(({ line, generatedLine, generatedEndLine }) => ({
          line: translator.line(line),
          generatedLine: translator.line(generatedLine),
          generatedEndLine: translator.line(generatedEndLine),
        })),
      })),
    }),

    disassemble: async (args: Dap.DisassembleArguments) => {
      const first = Number(args.memoryReference) + (args.offset ?? 0) + (args.instructionOffset ?? 0);
      if (!Number.isInteger(first)) throw new Error(`${args.memoryReference} is not an address.`);
      if (args.instructionCount > LONGEST_DISASSEMBLY) {
        throw new Error(`At most ${LONGEST_DISASSEMBLY} instructions can be shown at a time.`);
      }
      return { instructions: (await call('disassemble', first, args.instructionCount)).map(instruction) };
    },
  };
}
