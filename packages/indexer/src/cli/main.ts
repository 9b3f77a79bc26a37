#!/usr/bin/env node
import { printFailure } from './print.js';
import { createProgram } from './program.js';

// A reader such as `head` may close the pipe early. That must not stop a build half-way.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

const program = createProgram();
try {
  await program.parseAsync();
} catch (error) {
  printFailure(
    error,
    program.commands.some((command) => command.opts().json),
  );
  process.exitCode = 1;
}
