/** Set TIERMATCH_TEST_SCALE to try that many times as many markets. */
export const scaled = (count: number) =>
  Math.ceil(count * Number(process.env.TIERMATCH_TEST_SCALE ?? 1));
