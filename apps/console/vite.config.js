import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

// Vite would bundle React's development build under any other NODE_ENV, such as the tests'.
if (process.argv.includes('build')) process.env.NODE_ENV = 'production';

export default defineConfig({
  root: here('.'),
  plugins: [react()],
  resolve: {
    alias: {
      '#client': here('../../libs/client/src/index.ts'),
      '#market': here('../../libs/market/src/index.ts'),
    },
  },
  build: {
    outDir: here('../../dist/console'),
    emptyOutDir: true,
    // The content security policy allows no data: URL.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
    license: { fileName: 'assets/licenses.md' },
  },
  server: { proxy: { '/v1': process.env.LENH_URL ?? 'http://127.0.0.1:3000' } },
});
