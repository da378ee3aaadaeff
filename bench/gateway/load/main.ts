import { flood, paced, type FloodRun, type PacedRun } from './runs.js';

// The load's own process: it does one run for each message, and answers with the result.
process.on('message', (run: FloodRun | PacedRun) => {
  void (run.kind === 'flood' ? flood(run) : paced(run)).then(
    (result) => process.send?.({ result }),
    (error: Error) => process.send?.({ error: error.message }),
  );
});
process.on('disconnect', () => process.exit());
