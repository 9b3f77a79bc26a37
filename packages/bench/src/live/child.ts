// Measures one engine in a process of its own, and prints its row.
import { readFileSync } from 'node:fs';
import { LIVE_ENGINES } from './engines.js';
import { measureEngine } from './workload.js';

const [name, file, count] = process.argv.slice(2);
const engine = await LIVE_ENGINES[name]();
console.log(JSON.stringify(await measureEngine(engine, JSON.parse(readFileSync(file, 'utf8')), Number(count))));
