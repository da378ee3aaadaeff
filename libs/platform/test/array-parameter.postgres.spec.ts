import fc from 'fast-check';
import pg from 'pg';
import { arrayParameter } from '../src/array-parameter.js';

let client;

beforeAll(async () => {
  client = new pg.Client(process.env.LENH_TEST_POSTGRES);
  await client.connect();
});

afterAll(() => client.end());

async function throughPostgres(values, type) {
  const text = `SELECT array_to_json($1::${type}[]) AS values`;
  const { rows } = await client.query(text, [arrayParameter(values, type)]);
  return rows[0].values;
}

const days = fc
  .date({ min: new Date('1900-01-01'), max: new Date('2999-12-31'), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 10));

test.each([
  ['bigint', fc.maxSafeInteger()],
  ['integer', fc.integer()],
  ['float8', fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0)],
  ['boolean', fc.boolean()],
  ['date', days],
  ['text', fc.string({ unit: 'grapheme-ascii', maxLength: 100, size: 'max' })],
  ['text', fc.string({ unit: 'grapheme', maxLength: 100, size: 'max' })],
  ['json', fc.array(fc.record({ name: fc.string({ unit: 'grapheme' }), cash: fc.integer() }))],
])('PostgreSQL reads an array of %s as it was given', async (type, value) => {
  const roundTrip = async (values) => {
    expect(await throughPostgres(values, type)).toEqual(values);
  };
  await fc.assert(fc.asyncProperty(fc.array(fc.option(value)), roundTrip), {
    seed: 1,
    numRuns: 40,
  });
});

test('an array may outgrow the working buffer, at any element', async () => {
  const values = ['Lệnh', 'ệ'.repeat(300_000), 'x'.repeat(3_000_000), null, 'HPG'];
  expect(await throughPostgres(values, 'text')).toEqual(values);
  expect(await throughPostgres(['HPG'], 'text')).toEqual(['HPG']);
});

test.each([
  ['bigint', 0.5],
  ['bigint', 2 ** 53],
  ['integer', 2 ** 31],
  ['integer', NaN],
  ['date', 'tomorrow'],
])('a %s of %s is refused, not cut to fit', (type, value) => {
  expect(() => arrayParameter([value], type)).toThrow(RangeError);
});
