import { defineConfig } from 'vitest/config';

// Apart from `npm test`, because packing takes a minute and works only on Linux.
export default defineConfig({ test: { include: ['e2e/package/*.package.ts'] } });
