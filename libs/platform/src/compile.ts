/**
 * Makes a function of one `value` from an expression. V8 reads and builds objects several times
 * faster when the code names their fields, so the hot path writes such code from its layouts.
 * The expression must be made of our own names, and never of data.
 */
export function compile<Value, Result>(expression: string): (value: Value) => Result {
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  return new Function('value', `return ${expression}`) as (value: Value) => Result;
}
