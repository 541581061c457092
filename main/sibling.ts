import { extname } from 'node:path';

/** The module of this name beside another: `.ts` when the sources are run, `.js` in the build. */
export function siblingModule(moduleUrl: string, name: string): URL {
  return new URL(`${name}${extname(moduleUrl)}`, moduleUrl);
}
