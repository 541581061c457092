import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

// These run the real `usb` module against the pretend radios in ../shared/usb, and need a build, umockdev and gcc.
export default defineConfig({
  test: {
    root: join(import.meta.dirname, '../..'),
    include: ['e2e/usb/*.usb.ts'],
    // The pretend radios stream in real time.
    fileParallelism: false,
    testTimeout: 120_000,
  },
});
