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
