import type { PmcTypeEntries } from './entry';

export const taskTypes: PmcTypeEntries = {
  Task: {
    text: 'A sub for `schedule` to run beside others, with a mailbox. Make it from a sub, or a hash with `code` and `data`.',
    methods: {
      'send(pmc message)': 'Adds a message to its mailbox, for `receive` to take.',
      'code(pmc sub?) -> pmc': 'Gives the sub that it runs, after setting it if one is passed.',
      'data(pmc argument?) -> pmc': "Gives its sub's argument, after setting it if one is passed.",
      'kill()': 'Ends it where it stands, and wakes the tasks that wait for it.',
    },
  },
  Alarm: {
    text: 'Once called, starts the task or sub at `[.PARROT_ALARM_TASK]` when the time at `[.PARROT_ALARM_TIME]` comes.',
  },
  Timer: { text: 'Calls a sub in a new task after a delay, once or repeatedly. `timer.pasm` has its keys.' },
  EventHandler: {
    text: 'A sub with a type of event. Parrot 8 delivers no events, so only a call runs it.',
    parent: 'Sub',
    methods: { 'can_handle(pmc event) -> int': 'Says whether an event is of its type.' },
  },
  Scheduler: {
    text: "A queue of tasks. One that a program makes runs nothing: `schedule` uses the interpreter's own.",
    methods: { 'active_tasks() -> pmc': "Gives an array of the program's tasks that have not ended." },
  },
  SchedulerMessage: { text: 'A message with an id, as its integer, and a type, as its string.' },
};
