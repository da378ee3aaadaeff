import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ok, ROOT, startLenh } from '../support/index.js';
import { recordOf, RELEASES } from '../upgrade/releases.js';
import { sourcesIn } from '../upgrade/sources.js';
import { apiBreaks } from './api-breaks.js';

describe.each(RELEASES)('the API of release %s', (release) => {
  const { document, codes } = recordOf(release, 'api');

  test('has lost no route, parameter, field, status or value, and asks for nothing more', async () => {
    const lenh = await startLenh();
    expect(apiBreaks(document, await ok(lenh.as(null).get('/openapi.json')))).toEqual([]);
  });

  // A code is a plain string in the document. reference.spec.ts holds the page to what is raised.
  test('has lost no error code or order reason', () => {
    const sources = sourcesIn('apps', 'libs').filter(
      ({ path }) => !/(console|client)\/src/.test(path),
    );
    const inSource = (code) => sources.some(({ text }) => text.includes(`'${code}'`));
    const page = readFileSync(join(ROOT, 'docs/reference.md'), 'utf8');
    expect(codes).toEqual(expect.arrayContaining(['NOT_FOUND', 'INVALID_TICK', 'OA-400', 'LATE']));
    expect(codes.filter((code) => !inSource(code) || !page.includes(`| \`${code}\``))).toEqual([]);
  });
});

describe('the comparison', () => {
  const ORDERS = '/v1/accounts/{account}/orders';

  function breaksAfter(change) {
    const [released, current] = [0, 1].map(() => recordOf('0.1.0', 'api').document);
    const { get: list, post: place } = current.paths[ORDERS];
    const terms = place.requestBody.content['application/json'].schema;
    const status = list.parameters.find(({ name }) => name === 'status');
    change({ ...current.components.schemas, paths: current.paths, list, place, terms, status });
    return apiBreaks(released, current).join('\n');
  }

  test.each([
    [`POST ${ORDERS}: is missing`, ({ paths }) => delete paths[ORDERS].post],
    ['status is missing', ({ status }) => (status.name = 'state')],
    ['status has become required', ({ status }) => (status.required = true)],
    ['202 is missing', ({ place }) => delete place.responses[202]],
    ['200.items[].filled is missing', ({ Order }) => delete Order.properties.filled],
    ['202.id has become optional', ({ Order }) => Order.required.shift()],
    ['202.id is no longer string', ({ Order }) => (Order.properties.id.type = 'integer')],
    ['202.side has lost the value SELL', ({ Order }) => Order.properties.side.enum.pop()],
    ['violations[].code is missing', ({ Violation }) => delete Violation.properties.code],
    ['body.channel is missing', ({ terms }) => delete terms.properties.channel],
    ['body.price has become required', ({ terms }) => terms.required.push('price')],
    ['body.quantity has a tighter maximum', ({ terms }) => (terms.properties.quantity.maximum = 9)],
  ])('finds that %s', (text, change) => {
    expect(breaksAfter(change)).toContain(text);
  });

  test('lets routes, fields and values be added', () => {
    const add = ({ paths, Order, terms }) => {
      paths['/v1/loans'] = paths[ORDERS];
      Order.properties.loan = terms.properties.loan = { type: 'string' };
      Order.required.push('loan');
      Order.properties.status.enum.push('TRIGGERED');
    };
    expect(breaksAfter(add)).toBe('');
  });
});
