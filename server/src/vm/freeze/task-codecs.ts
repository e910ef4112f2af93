import { notSupported } from '../errors';
import { Hash } from '../pmc/collections/hash';
import { PmcList } from '../pmc/collections/pmc-list';
import { ResizablePmcArray } from '../pmc/collections/resizable-pmc-array';
import { PMCNULL } from '../pmc/null';
import type { SchedulerPmc } from '../pmc/tasks/scheduler';
import type { SchedulerMessage } from '../pmc/tasks/scheduler-message';
import type { TaskPmc } from '../pmc/tasks/task';
import { type Codec, type Codecs, expectInstance } from './codec';

/** A thawed task has not been scheduled, so no other waits for it. */
const task: Codec<TaskPmc> = {
  freeze({ birthtime, code, data, mailbox }, sink) {
    sink.pushFloat(birthtime);
    for (const field of [code, data, mailbox, PMCNULL]) sink.pushPmc(field);
  },
  thaw(pmc, { floats: [birthtime], pmcs: [code, data, mailbox] }) {
    pmc.birthtime = birthtime;
    pmc.code = code;
    pmc.data = data;
    if (mailbox !== PMCNULL) pmc.mailbox = expectInstance(mailbox, PmcList, 'a mailbox');
  },
};

/** After the queue come its handlers, alarms and active tasks, of which a program's own scheduler has none. */
const scheduler: Codec<SchedulerPmc> = {
  freeze({ id, queue }, sink) {
    sink.pushInteger(id);
    for (const field of [queue, new ResizablePmcArray(), new PmcList(), new Hash()]) sink.pushPmc(field);
  },
  thaw(pmc, { integers: [id], pmcs: [queue] }) {
    pmc.id = id;
    pmc.queue = expectInstance(queue, PmcList, 'a queue of tasks');
  },
};

const message: Codec<SchedulerMessage> = {
  freeze({ id, messageType, data }, sink) {
    sink.pushInteger(id);
    sink.pushString(messageType);
    sink.pushPmc(data);
  },
  thaw(pmc, { integers: [id], strings: [messageType], pmcs: [data] }) {
    pmc.id = id;
    pmc.messageType = messageType;
    pmc.data = data;
  },
};

const unfreezable: Codec = {
  freeze(pmc) {
    throw notSupported(`Freezing an ${pmc.type.name}`);
  },
};

export const taskCodecs: Codecs = {
  Task: task,
  Scheduler: scheduler,
  SchedulerMessage: message,
  Alarm: unfreezable,
  EventHandler: unfreezable,
};
