// What the commands of a transcript share.

export function json(text, fallback) {
  return text ? JSON.parse(text) : fallback;
}

/** A path is a scope and the names below it, between slashes. */
export async function containerAt(run, path) {
  const [scopeName, ...names] = path.split('/');
  const { scopes } = (await run.client.scopesRequest({ frameId: run.frameId })).body;
  let container = scopes.find(({ name }) => name === scopeName);
  for (const step of names) container = (await run.children(container)).find(({ name }) => name === step);
  return container;
}

export async function send(run, command, args = {}) {
  return (await run.client.send(command, { threadId: run.threadId, ...args })).body;
}
