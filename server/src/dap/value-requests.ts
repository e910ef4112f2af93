import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { EvaluationContext, ValueInfo } from '../debugger/value-protocol';
import { memoryReferenceFor } from './memory-requests';
import type { Handlers } from './requests';
import type { TargetCall } from './target-process';
import type { Translator } from './translator';

/** The text up to a line and a column, both from 1. */
function textBefore(text: string, line: number, column: number): string {
  const earlierLines = text.split(/(?<=\n)/).slice(0, line - 1);
  return text.slice(0, earlierLines.join('').length + column - 1);
}

function contextNamed(name: string | undefined): EvaluationContext {
  return name === 'repl' || name === 'hover' || name === 'clipboard' ? name : 'watch';
}

/** The requests that read and set values. */
export function valueHandlers(call: TargetCall, translator: Translator): Handlers {
  function shown(info: ValueInfo): Omit<Dap.Variable, 'name'> {
    const { value, type, reference, elementCount, memoryId } = info;
    const shownType = translator.client.supportsVariableType ? type : undefined;
    const hasMemory = translator.client.supportsMemoryReferences && memoryId !== undefined;
    const memoryReference = hasMemory ? memoryReferenceFor(memoryId) : undefined;
    return {
      value,
      type: shownType,
      variablesReference: reference,
      indexedVariables: elementCount,
      memoryReference,
    };
  }

  return {
    variables: async ({ variablesReference, filter, start, count }: Dap.VariablesArguments) => {
      const variables = await call('variables', variablesReference, { filter, start, count });
      return {
        variables: variables.map((variable): Dap.Variable => ({
          name: variable.name,
          ...shown(variable),
          evaluateName: variable.expression,
          presentationHint: variable.isReadOnly ? { attributes: ['readOnly'] } : undefined,
        })),
      };
    },

    setVariable: async ({ variablesReference, name, value }: Dap.SetVariableArguments) =>
      shown(await call('setVariable', variablesReference, name, value)),

    setExpression: async ({ expression, value, frameId = 0 }: Dap.SetExpressionArguments) =>
      shown(await call('setExpression', expression, value, frameId)),

    evaluate: async ({ expression, frameId = 0, context }: Dap.EvaluateArguments) => {
      const found = await call('evaluate', expression, frameId, contextNamed(context));
      if (found === null) return { result: '', variablesReference: 0 };
      const { value, ...rest } = shown(found);
      return { result: value, ...rest };
    },

    completions: async ({ frameId = 0, text, line, column }: Dap.CompletionsArguments) => {
      const caretLine = line === undefined ? 1 : translator.lineFromClient(line);
      const before = textBefore(text, caretLine, translator.columnFromClient(column));
      const word = /[$@%&]?[\w*!?]*$/.exec(before)?.[0] ?? '';
      const start = translator.completionStart(before.length - word.length);
      const fitting = (await call('completions', frameId)).filter(({ label }) => label.startsWith(word));
      return {
        targets: fitting.map(({ label, kind }) => ({ label, type: kind, start, length: word.length })),
      };
    },
  };
}
