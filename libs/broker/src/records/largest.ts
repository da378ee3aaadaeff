/** The largest whole number up to `most` that passes, where any smaller one passes too. */
export function largestThat(passes: (figure: number) => boolean, most: number): number {
  let [low, high] = [0, most + 1];
  while (high - low > 1) {
    const middle = low + Math.floor((high - low) / 2);
    if (passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}
