// The asynchronous I/O of PDD22. Each form takes a callback last, and gives a status object.
import { type OlderOp, own } from './older-op';

const ADVICE =
  'This form gives an IOStatus at once, and calls the callback when it is done. Parrot 8 wants no callback, or a Task.';

const withStatus = (operands: string): string => `out PMC, ${operands}, invar PMC`;
const withOptionalStatus = (operands: string): string[] => [withStatus(operands), `${operands}, invar PMC`];

const FORMS: Readonly<Record<string, readonly string[]>> = {
  open: ['in STR, in STR', 'in STR'].map(withStatus),
  read: [withStatus('invar PMC, in INT')],
  readline: [withStatus('invar PMC')],
  close: withOptionalStatus('invar PMC'),
  print: ['in STR', 'in INT', 'in NUM', 'invar PMC'].flatMap((value) =>
    withOptionalStatus(`invar PMC, ${value}`),
  ),
  seek: ['invar PMC, in INT, in INT', 'invar PMC, in INT, in INT, in INT'].flatMap(withOptionalStatus),
};

export const ASYNC_OPS: readonly OlderOp[] = Object.entries(FORMS).map(([name, forms]) =>
  own(name, 'never built', forms, ADVICE),
);
