import { isSamePerson, personOfNewKey } from '../src/features/access/keys/person.js';

const root = { id: 1, subject: null, madeBy: null, person: null };
const signedIn = (id, subject) => ({ ...root, id, subject });
const madeBy = (maker, id) => ({
  ...{ id, subject: null, madeBy: maker.id },
  person: personOfNewKey(id, maker, false),
});

test('a subject is one person in every role, and so are its keys and their keys', () => {
  const [asStaff, asClient] = [signedIn(2, 'an'), signedIn(3, 'an')];
  const [one, other] = [madeBy(asStaff, 4), madeBy(madeBy(asStaff, 5), 6)];
  expect(isSamePerson(asStaff, asClient)).toBe(true);
  expect(isSamePerson(other, asClient)).toBe(true);
  expect(isSamePerson(one, other)).toBe(true);
  expect(isSamePerson(one, signedIn(7, 'binh'))).toBe(false);
});

test('no subject can pass for a key', () => {
  expect(isSamePerson(root, signedIn(2, 'key 1'))).toBe(false);
});
