import { instant } from '../../market/test/instrument.js';
import { amendOrder, applyReport, openDesk, placeOrder, transferCash } from '../src/index.js';
import { CLIENT, Simulation } from './simulation.js';

/** A buy is amended at 10:00, and the exchange's confirmation of the cancel is read at `time`. */
function confirmedAt(time) {
  const simulation = new Simulation();
  const { rulebook, records, nextId } = simulation.desk;
  transferCash(simulation.desk, CLIENT, 100_000_000);
  const original = simulation.place('BUY', 100, simulation.listing.reference);
  simulation.flush();
  const replacement = amendOrder(simulation.desk, original, { quantity: 200, channel: 'ONLINE' });
  simulation.sendOne();
  const desk = openDesk(rulebook, records, instant(time), nextId);
  for (const report of simulation.reports) applyReport(desk, report, 0);
  return { desk, replacement };
}

test('a replacement that misses its day ends at once, and holds nothing overnight', () => {
  const { desk, replacement } = confirmedAt('15:15:00');
  expect(replacement).toMatchObject({ status: 'REJECTED', reason: 'LATE' });
  expect(desk.account(CLIENT).held).toBe(0);
  expect(desk.changes.commands).toEqual([]);
});

test('a replacement that enters an auction bars the other side of it', () => {
  const { desk, replacement } = confirmedAt('14:30:00');
  expect(placeOrder(desk, { ...replacement, side: 'SELL' })).toMatchObject({
    code: 'OPPOSITE_ORDER',
  });
});
