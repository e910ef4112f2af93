// Imitates what our code and its libraries see of Electron, on which desktop VS Code runs them. It is still Node's
// own V8 and file system.
const { appendFileSync } = require('node:fs');
const { basename } = require('node:path');
const { isMainThread } = require('node:worker_threads');

Object.defineProperty(process.versions, 'electron', { value: '39.0.0', enumerable: true });

const [script = '', command = ''] = process.argv.slice(1).map((word) => basename(word));

if (isMainThread && ['pir.js', 'debuggee.js'].includes(script)) {
  if (!process.env.ELECTRON_RUN_AS_NODE) {
    process.stderr.write('Without ELECTRON_RUN_AS_NODE, Electron opens a window instead.\n');
    process.exit(70);
  }
  // Lets a test see which of our processes this has reached.
  const name = script === 'pir.js' ? command : 'debuggee';
  if (process.env.PIR_ELECTRON_LOG) appendFileSync(process.env.PIR_ELECTRON_LOG, `${name}\n`);
}
