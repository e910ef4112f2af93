// The commands of a transcript that read and set values.
import { containerAt, json, send } from './transcript-requests';

function describeVariable({ name, value, variablesReference, indexedVariables }) {
  const expansion = indexedVariables ? ` [${indexedVariables} elements]` : variablesReference ? ' +' : '';
  return `${name === undefined ? '' : `${name} = `}${value}${expansion}`;
}

async function evaluate(run, expression, context) {
  const { result, ...rest } = await send(run, 'evaluate', { expression, context, frameId: run.frameId });
  return result === '' ? [] : [describeVariable({ value: result, ...rest })];
}

export const valueCommands = {
  show: async (run, text) => {
    const [, path, page] = /^(.*?)( \{.*\})?$/.exec(text);
    return (await run.children(await containerAt(run, path), json(page, {}))).map(describeVariable);
  },
  set: async (run, text) => {
    const [, parent, name, value] = /^(.*)\/(.*?) = (.*)$/.exec(text);
    const { variablesReference } = await containerAt(run, parent);
    return [describeVariable(await send(run, 'setVariable', { variablesReference, name, value }))];
  },
  watch: (run, expression) => evaluate(run, expression, 'watch'),
  hover: (run, expression) => evaluate(run, expression, 'hover'),
  copy: async (run, expression) => [
    (await send(run, 'evaluate', { expression, context: 'clipboard', frameId: run.frameId })).result,
  ],
  /** `assign TARGET <- VALUE`, as Set Value in the Watch view does. */
  assign: async (run, text) => {
    const [expression, value] = text.split(' <- ');
    return [describeVariable(await send(run, 'setExpression', { expression, value, frameId: run.frameId }))];
  },
  /** The `evaluateName` of each child. */
  names: async (run, path) =>
    (await run.children(await containerAt(run, path))).map(({ evaluateName }) => evaluateName),
  /** The children of a watch's result, by their `evaluateName`s. */
  expand: async (run, expression) => {
    const result = await send(run, 'evaluate', { expression, context: 'watch', frameId: run.frameId });
    return (await run.children(result)).map((child) => {
      const line = describeVariable({ ...child, name: child.evaluateName });
      return child.presentationHint ? `${line} (read-only)` : line;
    });
  },
  console: (run, expression) => evaluate(run, expression, 'repl'),
  complete: async (run, text) => {
    const { targets } = await send(run, 'completions', {
      text,
      column: text.length + 1,
      frameId: run.frameId,
    });
    return [targets.map(({ label }) => label).join(' ')];
  },
};
