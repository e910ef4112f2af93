#!/usr/bin/env node
// The `pir` command: sets V8's flags and starts a bundle. This file is compiled anew each time, so it stays small.
import { join } from 'node:path';
import { WORKER_COMMAND } from '../test-runner/worker-protocol';
import { loadWithCodeCache } from './cache/code-cache';
import type * as CommandsBundle from './commands-main';
import { setEngineFlags } from './engine-flags';
import type * as RunBundle from './run-main';

/** The build defines it as the hash of `run.js`. */
declare const RUN_BUNDLE_HASH: string;

const command = process.argv[2];
// Once a flag is set, V8 refuses the compiled code that Node has for its own modules, so the largest comes first.
module.require('node:child_process');
const isTestWorker = command === WORKER_COMMAND && process.connected;
setEngineFlags(isTestWorker ? 'run' : command);
if (command === 'run' || isTestWorker) {
  const bundle = loadWithCodeCache(join(__dirname, 'run.js'), RUN_BUNDLE_HASH) as typeof RunBundle;
  if (isTestWorker) bundle.serveTests(RUN_BUNDLE_HASH);
  else bundle.main(RUN_BUNDLE_HASH);
} else {
  void (module.require(join(__dirname, 'commands.js')) as typeof CommandsBundle).startCommand();
}
