import fc from 'fast-check';
import pg from 'pg';
import { arrayParameter } from '../src/array-parameter.js';
import { RecordReader } from '../src/record-reader.js';

let client;

beforeAll(async () => {
  client = new pg.Client(process.env.LENH_TEST_POSTGRES);
  await client.connect();
});

afterAll(() => client.end());

/** All that PostgreSQL quotes or doubles in a record. */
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

const field = fc.oneof(
  ...Object.entries(VALUES).map(([type, value]) => fc.tuple(fc.constant(type), fc.option(value))),
);

test('any fields, in any order, are read as they were given', async () => {
  const roundTrip = async (fields) => {
    const columns = fields.map(([type], at) => `($${at + 1}::${type}[])[1]`);
    const values = fields.map(([type, value]) => arrayParameter([value], type));
    const { rows } = await client.query(`SELECT ROW(${columns.join()})::text AS record`, values);
    const reader = new RecordReader(rows[0].record);
    expect(fields.map(([type]) => [type, reader[type]()])).toEqual(fields);
  };
  await fc.assert(fc.asyncProperty(fc.array(field, { minLength: 1 }), roundTrip), {
    seed: 1,
    numRuns: 400,
  });
});

test.each(['9007199254740993', '-9007199254740993', '1.5', '1e+21'])(
  '%s is refused as a whole number, not rounded',
  (text) => {
    expect(() => new RecordReader(`(${text})`).bigint()).toThrow(`${text} is not an exact integer`);
  },
);
