export const SUNDAY_NIGHT = '2026-12-20T23:30:00Z';

/** Also brings the clock to the Monday morning that the other tests run on. */
export async function expectVietnamTime(operator) {
  const phases = ({ venues }) => venues.map(({ phase }) => phase);
  const night = await operator.market();
  expect(night).toMatchObject({ now: expect.stringMatching(/^2026-12-21T06:30.*\+07:00$/) });
  expect(night.tradingDay).toBe('2026-12-21');
  expect(phases(night)).not.toContain('CONTINUOUS');
  const morning = await operator.clock('2026-12-21T02:20:00Z');
  expect(morning.tradingDay).toBe('2026-12-21');
  expect(phases(morning)).toEqual(['CONTINUOUS', 'CONTINUOUS', 'CONTINUOUS']);
}
