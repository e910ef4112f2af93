#!/usr/bin/env node
// The `pir` command: picks a bundle and starts it. This file is compiled anew each time, so it stays small.
import { join } from 'node:path';
import { tuneEngineFor } from '../../engine/flags';
import { mayBeTerminal } from '../../vm/host/may-be-terminal';
import { RunBundles } from './bundles';
import { makeHelpersGiveWay } from './helper-threads';

const [command, ...words] = process.argv.slice(2);

function setFlags(): void {
  tuneEngineFor('parsing');
  tuneEngineFor('running');
}

if (command === 'run') {
  makeHelpersGiveWay();
  // Once a flag is set, V8 refuses the compiled code that Node has for its own modules.
  if (mayBeTerminal(1)) module.require('node:tty');
  // The cache holds only what a run used, and bytecode uses other parts of the bundle than source does.
  const usage = words.some((word) => word.endsWith('.pbc')) ? 'bytecode' : 'source';
  new RunBundles(__dirname, usage, setFlags).start('run');
} else {
  module.require(join(__dirname, 'commands.js'));
}
