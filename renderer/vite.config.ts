import { defineConfig } from 'vite';

export default defineConfig({
  // Nothing is inlined, since the content security policy allows only the station's own files.
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    assetsInlineLimit: 0,
    modulePreload: false,
    license: { fileName: 'licences.md' },
  },
});
