// The entry point of `debuggee.js`, which the debug adapter starts to run a program in.
import { join } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import type * as CommandsBundle from './commands-main';
import { setEngineFlags } from './engine-flags';

if (isMainThread) setEngineFlags('debuggee');
void (module.require(join(__dirname, 'commands.js')) as typeof CommandsBundle).startDebuggee();
