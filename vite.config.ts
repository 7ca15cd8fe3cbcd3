import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  root: `${import.meta.dirname}/renderer`,
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 4000,
    // The content security policy allows no data: fonts.
    assetsInlineLimit: 0,
    // Libraries' hints to React's compiler, which we do not use.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
});
