// Builds dist/: the station, the WebAssembly kernels and the page.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const run = (tool, ...args) =>
  execFileSync(process.execPath, [join(root, 'node_modules', tool), ...args], { cwd: root, stdio: ['ignore', 2, 2] });

rmSync(join(root, 'dist'), { recursive: true, force: true });
run('typescript/bin/tsc');
run('assemblyscript/bin/asc.js', '--config', 'sdr/kernels/asconfig.json');
run('vite/bin/vite.js', 'build', 'renderer', '--logLevel', 'warn');
writeFileSync(join(root, 'dist/.built'), '');
