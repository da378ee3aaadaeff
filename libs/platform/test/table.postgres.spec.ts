import fc from 'fast-check';
import { pino } from 'pino';
import { arrayParameter, Database, Table } from '../src/index.js';

let database;

beforeAll(async () => {
  database = await Database.open(process.env.LENH_TEST_POSTGRES, [], pino({ enabled: false }));
});

afterAll(() => database.close());

/** All that PostgreSQL may quote or escape. */
const awkward = fc.string({ unit: fc.constantFrom(...'",\\() \n\tệa0') });

const VALUES = {
  bigint: fc.maxSafeInteger(),
  integer: fc.integer(),
  float8: fc.double({ noNaN: true }).map((value) => value + 0),
  boolean: fc.boolean(),
  date: fc.constantFrom('2026-12-21', '2031-02-28'),
  text: fc.oneof(awkward, fc.string({ unit: 'grapheme' })),
  json: fc.oneof(awkward, fc.array(fc.record({ name: awkward, cash: fc.integer() }))),
};

const TYPES = Object.keys(VALUES);
const TABLE = new Table('it', Object.fromEntries(TYPES.map((type) => [type, type])), ['bigint']);
const row = fc.record(Object.fromEntries(TYPES.map((type) => [type, fc.option(VALUES[type])])));

test('a row of any values is read as it was given', async () => {
  const columns = TYPES.map((type, at) => `($${at + 1}::${type}[])[1] AS "${type}"`);
  const roundTrip = async (given) => {
    const values = TYPES.map((type) => arrayParameter([given[type]], type));
    const rows = await TABLE.select(database, `FROM (SELECT ${columns.join()}) it`, values);
    expect(rows).toEqual([given]);
  };
  await fc.assert(fc.asyncProperty(row, roundTrip), { seed: 1, numRuns: 400 });
});

test.each(['9007199254740993', '-9007199254740993'])(
  '%s is refused as a whole number, not rounded',
  async (text) => {
    const reading = database.query('SELECT $1::bigint', [text]);
    await expect(reading).rejects.toThrow(`${text} is not an exact integer`);
  },
);
