// Installs and builds whatever is missing or out of date, so that one command works on a fresh clone.
// It runs on the system's Node, before any dependency exists. npm's `prepare` passes --installed.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const SOURCES = ['protocol', 'sdr', 'app', 'db', 'main', 'renderer', 'assets', 'tsconfig.json', 'package-lock.json'];
const options = { cwd: root, stdio: ['ignore', 2, 2] };

function changedMs(path) {
  const entry = statSync(join(root, path), { throwIfNoEntry: false });
  if (!entry?.isDirectory()) return entry?.mtimeMs ?? 0;
  return Math.max(entry.mtimeMs, ...readdirSync(join(root, path)).map((name) => changedMs(join(path, name))));
}

const lacksTools = !existsSync(join(root, 'node_modules/typescript'));
const outdated =
  !process.argv.includes('--installed') &&
  changedMs('package-lock.json') > changedMs('node_modules/.package-lock.json');
if (lacksTools || outdated) {
  console.error('Installing dependencies...');
  // A global install from a git URL hides development dependencies unless it is told otherwise.
  execSync('npm ci --include=dev', { ...options, env: { ...process.env, npm_config_global: 'false' } });
}

if (Math.max(...SOURCES.map(changedMs)) > changedMs('dist/.built')) {
  console.error('Building...');
  const bundledNode = join(root, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node');
  execFileSync(existsSync(bundledNode) ? bundledNode : process.execPath, ['scripts/build.mjs'], options);
}
