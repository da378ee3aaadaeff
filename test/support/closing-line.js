/** Ends a run with one plain line of totals. In CI, a test that did not run fails the run. */
export default class ClosingLine {
  onRunComplete(_contexts, results) {
    const skipped = results.numPendingTests + results.numTodoTests;
    const failed = results.numFailedTests + results.numRuntimeErrorTestSuites;
    if (skipped > 0 && process.env.CI === 'true') {
      this.error = new Error(`CI allows no skipped test, and ${skipped} did not run`);
      console.error(this.error.message);
    }
    const line = `${results.numPassedTests} passed, ${failed} failed`;
    // At exit, so that it follows jest's own summary.
    process.once('exit', () => console.log(skipped > 0 ? `${line}, ${skipped} skipped` : line));
  }

  getLastError() {
    return this.error;
  }
}
