// The entry point of the I/O thread. It runs a reactor for each host that asks for one.
import { type MessagePort, parentPort } from 'node:worker_threads';
import { Reactor } from './reactor';
import { WakeUps } from './wake-ups';

export interface ReactorOrder {
  readonly port: MessagePort;
  readonly memory: SharedArrayBuffer;
}

parentPort?.on('message', ({ port, memory }: ReactorOrder) => {
  const wakeUps = new WakeUps(memory);
  new Reactor(port, wakeUps);
  port.postMessage('started');
  wakeUps.wake();
});
