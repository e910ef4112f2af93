import { type OlderOp, own } from './older-op';

const INSTEAD = 'Parrot 8 has no transactions: let one Task own the data, and send it messages.';

const transactional = (name: string, form: string, effect: string): OlderOp =>
  own(name, '0.8', [form], `${effect} ${INSTEAD}`);

export const THREAD_OPS: readonly OlderOp[] = [
  transactional('stm_start', '', 'It starts a transaction, inside any that is open.'),
  transactional(
    'stm_validate',
    'inconst LABEL',
    'It jumps if a value that the transaction read has changed.',
  ),
  transactional('stm_commit', 'inconst LABEL', 'It commits the transaction, or aborts it and jumps.'),
  transactional(
    'stm_wait',
    'inconst LABEL',
    'It aborts the transaction, waits for a value that it read to change, and jumps if an outer one is then invalid.',
  ),
  transactional('stm_abort', '', 'It drops the innermost transaction and its writes.'),
  transactional('stm_depth', 'out INT', 'It gives the number of open transactions.'),
];
