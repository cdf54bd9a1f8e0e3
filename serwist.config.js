import { serwist } from '@serwist/next/config';
import { readFileSync } from 'node:fs';

// `serwist build` runs after `next build`, and bundles the worker with the list of files to precache.
export default serwist.withNextConfig(({ distDir }) => ({
  swSrc: 'app/sw.ts',
  swDest: 'public/sw.js',
  globPatterns: [`${distDir}/static/**/*.{js,css,woff2}`],
  // The pages are listed in lib/pwa/shell.ts, so that no page is cached by accident.
  precachePrerendered: false,
  esbuildOptions: {
    format: 'iife',
    define: { 'self.__BUILD_ID': JSON.stringify(readFileSync(`${distDir}/BUILD_ID`, 'utf8')) },
  },
}));
