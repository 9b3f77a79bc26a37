// Builds the demo with the package in dist/, and serves it on loopback. PORT picks the port.
import { build, preview } from 'vite';

const configFile = 'demo/vite.config.ts';

console.log('Building the demo: the manual, and an index of 135,000 cities.');
await build({ configFile, logLevel: 'warn' });

const port = process.env.PORT ? Number(process.env.PORT) : undefined;
const headers = { 'Content-Security-Policy': "default-src 'self'" };
const server = await preview({ configFile, preview: { host: '127.0.0.1', port, headers } });
console.log(`\nThe demo is at ${server.resolvedUrls?.local[0]}\nPress Ctrl+C to stop it.`);
