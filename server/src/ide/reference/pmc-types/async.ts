import type { PmcTypeEntries } from './entry';

export const STATUS_TYPE = 'IOStatus';

/** The methods of a handle that also take a callback, after their own arguments. */
export const ASYNC_METHODS: ReadonlySet<string> = new Set([
  'open',
  'close',
  'read',
  'readline',
  'readall',
  'print',
  'seek',
]);

/** Ends the text of each such method. */
export const WITH_CALLBACK = ` With a callback as a last argument, it gives an \`${STATUS_TYPE}\` at once (not on Parrot 8).`;

export const asyncTypes: PmcTypeEntries = {
  [STATUS_TYPE]: {
    text:
      'The state of an asynchronous I/O operation. As an integer it is 0 while running, 1 when done and -1 on failure. ' +
      'It is false only on failure. Parrot documented it and never built it.',
    methods: {
      'return() -> pmc': 'Gives the result, or null if there is none yet.',
      'error() -> pmc': 'Gives the exception of a failed operation, or null.',
      'throw()': 'Throws the error, if there is one.',
      'on_error(pmc callback)': 'Sets a sub that gets the status on failure, in place of the usual callback.',
    },
  },
};
