import { once } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { FileRefusal } from '#files';
import { Problem } from '../../../calls/problem.js';
import { problemOfFile } from './faults.js';
import { JOBS, type JobName, type Outcome, type Page } from './jobs.js';

/** Waits to be asked for more, so that pages never pile up. */
async function emit(page: Page): Promise<void> {
  if (!parentPort) throw new Error('This file runs only as a thread');
  parentPort.postMessage({ page });
  await once(parentPort, 'message');
}

async function run(name: JobName, input: never): Promise<Outcome<unknown>> {
  try {
    return { result: await JOBS[name](input, emit) };
  } catch (error) {
    const problem = error instanceof FileRefusal ? problemOfFile(error) : error;
    if (!(problem instanceof Problem)) throw error;
    return { status: problem.status, faults: problem.faults };
  }
}

const { name, input } = workerData as { name: JobName; input: never };
parentPort?.postMessage(await run(name, input));
