import { ACCOUNT_NUMBER, crossesBorder, isValidTaxCode } from '#market';

test.each([
  ['0100109106', true],
  ['0100109106-001', true],
  ['001099012345', true],
  ['0100109107', false],
  ['0100109106-01', false],
  ['010010910', false],
  ['00109901234X', false],
  // Its check digit would have to be 10.
  ['0000000000', false],
])('the tax code %s is valid: %s', (code, valid) => {
  expect(isValidTaxCode(code)).toBe(valid);
});

test.each([
  ['001C123456', true],
  ['058FAB12CD', true],
  ['001P000001', true],
  ['001X123456', false],
  ['001C12345', false],
  ['001C123456\n', false],
])('the account number %j is valid: %s', (number, valid) => {
  expect(ACCOUNT_NUMBER.test(number)).toBe(valid);
});

test.each([
  ['001F000001', null, true],
  ['001F000001', '001C000002', true],
  ['001F000001', '001F000002', false],
  ['001C000001', '001F000002', false],
])('%s dealing with %s moves room: %s', (account, counterparty, moves) => {
  expect(crossesBorder(account, counterparty)).toBe(moves);
});
