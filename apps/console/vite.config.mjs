import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export default defineConfig({
  plugins: [react()],
  resolve: {
    alias: {
      '@powergavel/client': fromRoot('libs/client/src/index.ts'),
      '@powergavel/contracts': fromRoot('libs/contracts/src/index.ts'),
      // The verifier alone: the rest of that library holds the server's keys.
      '@powergavel/audit': fromRoot('libs/audit/src/verify/bundle.ts'),
      'node:crypto': fromRoot('apps/console/src/audit/verifier/node-crypto.ts'),
    },
  },
  worker: { format: 'es' },
  build: {
    outDir: fromRoot('dist/console'),
    emptyOutDir: true,
    // The Content-Security-Policy allows no font as a data URL.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 800,
    reportCompressedSize: false,
    license: { fileName: 'licenses.md' },
  },
});
