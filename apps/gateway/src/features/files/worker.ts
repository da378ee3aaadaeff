import { parentPort, workerData } from 'node:worker_threads';
import { FileRefusal } from '#files';
import { Problem } from '../../calls/problem.js';
import { problemOfFile } from './faults.js';
import { JOBS, type JobName, type Outcome } from './jobs.js';

async function run(name: JobName, input: never): Promise<Outcome<unknown>> {
  try {
    return { result: await JOBS[name](input) };
  } catch (error) {
    const problem = error instanceof FileRefusal ? problemOfFile(error) : error;
    if (!(problem instanceof Problem)) throw error;
    return { status: problem.status, faults: problem.faults };
  }
}

const { name, input } = workerData as { name: JobName; input: never };
parentPort?.postMessage(await run(name, input));
