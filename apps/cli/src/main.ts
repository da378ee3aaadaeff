#!/usr/bin/env node
import { reportFailure } from './failure.js';
import { buildProgram } from './program.js';

/** This is a function because an `await` at the top level would keep the tests from bundling it. */
async function main(): Promise<void> {
  try {
    await buildProgram().parseAsync();
  } catch (error) {
    reportFailure(error);
    process.exitCode = 1;
  }
  // A library that still waits for a lost server must not keep a stopped service alive.
  process.stdout.write('', () => process.stderr.write('', () => process.exit()));
}

void main();
