// The entry point of `debuggee.js`, which the debug adapter starts to run a program in.
import { isMainThread } from 'node:worker_threads';
import { startDebuggee } from '../dap/debuggee';
import { setEngineFlags } from './engine-flags';

if (isMainThread) setEngineFlags('debuggee');
startDebuggee();
