import type { Body, Market } from '#client';
import { queries } from '../api/session.js';
import { post } from '../api/write.js';
import { hourAndMinute } from '../i18n/format.js';
import { useT } from '../i18n/locale.js';
import { Button } from '../ui/button.js';
import { Segments } from '../ui/form.js';
import { useAction } from '../ui/use-action.js';

const SPEEDS = ['0', '1', '10', '60'];

export function ClockControls({ market }: { market: Market }) {
  const t = useT();
  const action = useAction({ toastFailure: true });
  const set = (body: Body<'post', '/v1/admin/clock'>) =>
    action.run(post('/v1/admin/clock', { body }), (moved) =>
      queries.setQueryData(['market'], moved),
    );
  const [next = market.nextBoundary] = market.venues.map(({ until }) => until).sort();

  return (
    <div className="clock-controls">
      <Button small busy={action.busy} onClick={() => set({ to: next })}>
        {t('Next phase', 'Phiên kế tiếp')} · {hourAndMinute(next)}
      </Button>
      <Segments
        label={t("The clock's speed", 'Tốc độ đồng hồ')}
        value={String(market.clock.speed)}
        options={SPEEDS.map((speed) => [speed, speed === '0' ? t('Stop', 'Dừng') : `×${speed}`])}
        onChange={(speed) => set({ speed: Number(speed) })}
      />
    </div>
  );
}
