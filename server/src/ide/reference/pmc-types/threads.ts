import type { PmcTypeEntries } from './entry';

const ONLY_OLD = 'Parrot 8 does not have it.';

export const threadTypes: PmcTypeEntries = {
  ParrotThread: {
    text: `A thread, which starts with copies of its arguments and has globals of its own. ${ONLY_OLD}`,
    parent: 'ParrotInterpreter',
    isRemoved: true,
    methods: {
      'run(int flags, pmc sub, pmc args*) -> int':
        "Starts the thread and gives its number. With `.PARROT_CLONE_GLOBALS` it gets copies of the caller's globals.",
      'run_clone(pmc sub, pmc args*) -> int': "Starts the thread with copies of the caller's globals.",
      'join() -> pmc': 'Waits for the thread to end, and gives its first result.',
      'detach()': "Lets the program end without waiting for the thread, which can't be joined afterwards.",
      'kill()': 'Ends the thread where it stands.',
    },
  },
  TQueue: {
    text: `A queue between threads. \`shift\` waits until something has been pushed. ${ONLY_OLD}`,
    isRemoved: true,
  },
  SharedRef: {
    text: `Acts as the PMC that it is made from, and is shared between threads, not copied. ${ONLY_OLD}`,
    isRemoved: true,
    isReference: true,
  },
  STMVar: {
    text: `A variable that transactions read and write. ${ONLY_OLD}`,
    isRemoved: true,
    methods: {
      'get_read() -> pmc': 'Gives the value, which is read-only, as is all the data in it.',
      'get_update() -> pmc': 'Gives a copy to change, which becomes the value when the transaction commits.',
      'set(pmc value)':
        'Replaces the value with a copy of this one. Outside a transaction it does so at once.',
    },
  },
  STMRef: {
    text: `A transactional variable that acts as its value. Changing it needs a transaction. ${ONLY_OLD}`,
    isRemoved: true,
    isReference: true,
  },
  STMLog: {
    text: `What the innermost transaction had read and written when this was made. ${ONLY_OLD}`,
    isRemoved: true,
    methods: { 'replay()': 'Adds those reads and writes to the open transaction.' },
  },
};
