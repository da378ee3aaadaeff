import { INSTRUMENTS } from '../support/cluster.js';
import { cleanUp, describeOnBothQueues, eventually, ok, startLenh } from '../support/index.js';

describeOnBothQueues('running', ({ redis }) => {
  let lenh;
  const login = (key) => ({ authorization: `Basic ${btoa(`anyone:${key}`)}` });

  beforeAll(async () => {
    lenh = await startLenh({ redis, shards: 2, instruments: INSTRUMENTS });
  }, 120_000);
  afterAll(cleanUp);

  test('Bull Board shows every queue to the ops key, as Bearer or as a password', async () => {
    const { queues } = await eventually(() => ok(lenh.ops.get('/admin/queues/api/queues')));
    const names = queues.map(({ name }) => /^lenh-(\w+-\d)/.exec(name)[1]).sort();
    expect(names).toEqual(['commands-0', 'commands-1', 'reports-0', 'reports-1']);
    const browse = (path) => ok(lenh.as(null).get(path, login(lenh.ops.key)));
    const [, script] = /src="(static\/[^"]+)"/.exec(await browse('/admin/queues'));
    expect((await browse(`/admin/queues/${script}`)).length).toBeGreaterThan(0);
    const change = await lenh.ops.put(`/admin/queues/api/queues/${queues[0].name}/pause`);
    expect(change.status).toBe(403);
  });

  test('Bull Board shows nothing to others, and a password opens nothing else', async () => {
    const [staff, nobody] = [await lenh.newKey('STAFF'), lenh.as(null)];
    for (const path of ['/admin/queues', '/admin/queues/api/queues', '/admin/queues/static/x.js']) {
      const challenge = { 'www-authenticate': expect.stringMatching(/^Basic/) };
      expect(await nobody.get(path)).toMatchObject({ status: 401, headers: challenge });
      expect((await nobody.get(path, login('wrong'))).status).toBe(401);
      expect((await staff.get(path)).status).toBe(403);
    }
    expect((await nobody.get('/v1/admin/settings', login(lenh.ops.key))).status).toBe(401);
  });
});
