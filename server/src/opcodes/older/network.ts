import { type OlderOp, own } from './older-op';

const FORMS: Readonly<Record<string, string>> = {
  socket: 'out PMC, in INT, in INT, in INT',
  sockaddr: 'out STR, in INT, in STR',
  connect: 'out INT, invar PMC, in STR',
  bind: 'out INT, invar PMC, in STR',
  listen: 'out INT, invar PMC, in INT',
  accept: 'out PMC, invar PMC',
  send: 'out INT, invar PMC, in STR',
  recv: 'out INT, invar PMC, out STR',
  poll: 'out INT, invar PMC, in INT, in INT, in INT',
};

export const NETWORK_OPS: readonly OlderOp[] = Object.entries(FORMS).map(([name, form]) =>
  own(name, '0.4', [form], `Use the ${name} method of a Socket, which throws if it fails.`),
);
