#!/usr/bin/env node
// Starts the command line. The SQLite module needs Node 22, so an older Node hands over to the bundled one.
const { fork } = require('node:child_process');
const { existsSync } = require('node:fs');
const { constants } = require('node:os');
const { dirname, join } = require('node:path');
const { pathToFileURL } = require('node:url');

const entry = join(__dirname, '../dist/main/cli/entry.js');

function fail(reason) {
  console.error(`mobwatch: ${reason}`);
  process.exit(1);
}

function bundledNode() {
  try {
    const folder = dirname(require.resolve('node/package.json'));
    return [join(folder, 'bin/node'), join(folder, 'bin/node.exe')].find(existsSync);
  } catch {
    return undefined;
  }
}

function handOver() {
  const execPath =
    bundledNode() ?? fail('this needs Node 22 or newer. Install it, or run "npm ci" for the bundled one.');
  // The channel that fork opens tells the child when this process dies, so that it never lingers.
  const child = fork(entry, process.argv.slice(2), { execPath, execArgv: [] });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
  child.on('error', (error) => fail(`the bundled Node did not start (${error.message}). Run "npm ci".`));
  child.on('exit', (status, signal) => process.exit(status ?? 128 + constants.signals[signal]));
}

if (!existsSync(entry)) fail('it is not built yet. Run "npm run build".');
if (Number.parseInt(process.versions.node, 10) >= 22) import(pathToFileURL(entry).href);
else handOver();
