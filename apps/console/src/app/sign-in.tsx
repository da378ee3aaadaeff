import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { LenhError, type Key } from '#client';
import { demoToken } from '../api/demo-token.js';
import { chooseAccount, clientFor, keyWasRefused, signIn } from '../api/session.js';
import { useT, type Pair } from '../i18n/locale.js';
import { ROLE_WORDS } from '../i18n/words.js';
import { goTo } from '../state/route.js';
import { useSignal } from '../state/signal.js';
import { Button } from '../ui/button.js';
import { Form, TextField } from '../ui/form.js';
import { Failure } from '../ui/states.js';
import { useAction } from '../ui/use-action.js';
import { LanguageSwitch } from './language-switch.js';

const HOMES: Record<Key['role'], string> = { CLIENT: 'board', STAFF: 'desk', OPS: 'ops' };

const DEMO_ROLES: [name: 'client' | 'staff' | 'ops', words: Pair, work: Pair][] = [
  ['client', ROLE_WORDS.CLIENT, ['Watch the board and trade', 'Xem bảng giá, đặt lệnh']],
  ['staff', ROLE_WORDS.STAFF, ['Release holds, enter orders', 'Giải tỏa, nhập lệnh cho khách']],
  ['ops', ROLE_WORDS.OPS, ['Run the system, move the clock', 'Giám sát hệ thống, chuyển phiên']],
];

export function SignIn() {
  const t = useT();
  const [key, setKey] = useState('');
  const wasRefused = useSignal(keyWasRefused);
  // Anything but a demo answers 404, and then there is nothing to offer.
  const { data: demo, error } = useQuery({
    queryKey: ['demo'],
    queryFn: () => clientFor(demoToken).get('/v1/demo'),
  });
  const needsLink = error instanceof LenhError && error.status === 401;
  const action = useAction();
  const enter = (secret: string) =>
    action.run({ request: 'sign in', send: () => signIn(secret) }, ({ role }) => {
      if (location.hash.length <= 2) goTo(HOMES[role]);
    });
  const enterDemo = (demoKey: string) => {
    chooseAccount(demo?.accounts[0] ?? null);
    enter(demoKey);
  };

  return (
    <main className="sign-in">
      <Form className="form panel" onSubmit={() => enter(key)}>
        <div className="spread">
          <h1 className="brand">lệnh</h1>
          <LanguageSwitch />
        </div>
        <p className="muted">
          {t(
            "The order gateway for Vietnam's markets",
            'Cổng lệnh cho thị trường chứng khoán Việt Nam',
          )}
        </p>
        <TextField
          label={t('Access key', 'Khóa truy cập')}
          type="password"
          autoFocus
          required
          pattern="[!-~]+"
          maxLength={16_000}
          value={key}
          onChange={(text) => setKey(text.trim())}
        />
        <Button type="submit" look="primary" busy={action.busy}>
          {t('Sign in', 'Đăng nhập')}
        </Button>
        <Failure error={action.error} />
        {wasRefused && !action.error && (
          <p className="notice warn" role="alert">
            {t('Your key no longer works.', 'Khóa của bạn không còn hiệu lực.')}
          </p>
        )}
        {needsLink && (
          <p className="muted">
            {t(
              'To try the demo without a key, open the link that "lenh start" printed.',
              'Để dùng thử mà không cần khóa, hãy mở đường dẫn mà "lenh start" đã in ra.',
            )}
          </p>
        )}
        {demo && (
          <div className="demo">
            <p className="muted">{t('Or try the demo as', 'Hoặc dùng thử với vai trò')}</p>
            {DEMO_ROLES.map(([name, words, work]) => (
              <Button key={name} onClick={() => enterDemo(demo[name])}>
                <b>{t(...words)}</b> <span className="muted">{t(...work)}</span>
              </Button>
            ))}
          </div>
        )}
      </Form>
    </main>
  );
}
