import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, join, relative, sep } from 'node:path';
import { Content } from './http.ts';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

export const PACKAGE_FOLDER = dirname(createRequire(import.meta.url).resolve('#package'));

/** The built page, by URL path. It is read once, so that no request ever names a file, and a rebuild cannot break a watch. */
export function loadPage(): Map<string, Content> {
  const folder = join(PACKAGE_FOLDER, 'dist/renderer');
  if (!existsSync(folder)) throw new Error('the page is not built. Run "npm run build".');
  const files = new Map<string, Content>();
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const [path, type] = [join(entry.parentPath, entry.name), TYPES[extname(entry.name)]];
    const urlPath = `/${relative(folder, path).replaceAll(sep, '/')}`.replace('/index.html', '/');
    if (type) files.set(urlPath, new Content(type, readFileSync(path)));
  }
  return files;
}
