import { LenhError } from '#client';
import type { DemoScene, SceneOutcome } from '#gateway';
import type { DemoApi } from '../api.js';
import type { Regulars } from '../regulars.js';
import { Traders } from '../traders.js';
import { exDate } from './ex-date.js';
import { marginCall } from './margin-call.js';
import { SceneRefused, Stage, type Scene } from './stage.js';
import { pcaLock, putThrough, releases } from './trading.js';

const SCENES: Record<DemoScene, Scene> = {
  'pca-lock': pcaLock,
  'put-through': putThrough,
  releases,
  'margin-call': marginCall,
  'ex-date': exDate,
};

function refusalOf(error: unknown): SceneOutcome {
  if (error instanceof SceneRefused) return { refused: error.text };
  if (!(error instanceof LenhError)) throw error;
  // The gateway has put it in the caller's language.
  const { detail } = error.problem;
  return {
    refused: { en: `The scene was stopped: ${detail}`, vi: `Tình huống bị dừng: ${detail}` },
  };
}

/** Sets one scene at a time. Whoever asks for one that is already waiting shares its answer. */
export class Director {
  private readonly waiting = new Map<DemoScene, Promise<SceneOutcome>>();

  constructor(
    private readonly api: DemoApi,
    private readonly regulars: Regulars,
  ) {}

  play(name: DemoScene, language: string): Promise<SceneOutcome> {
    const outcome =
      this.waiting.get(name) ??
      Promise.allSettled(this.waiting.values())
        .then(() => this.set(SCENES[name], this.api.speaking(language === 'vi' ? 'vi' : 'en')))
        .catch(refusalOf)
        .finally(() => this.waiting.delete(name));
    this.waiting.set(name, outcome);
    return outcome;
  }

  private async set(scene: Scene, api: DemoApi): Promise<SceneOutcome> {
    const { clock, tradingDay } = await api.market();
    await api.post('/v1/admin/clock', { body: { speed: 0 } });
    try {
      const where = await scene(new Stage(api, this.regulars));
      // A new day's books are empty, and the traders would take minutes to reach them all.
      if ((await api.market()).tradingDay !== tradingDay) await new Traders(api).quoteAll();
      await api.flush();
      return where;
    } finally {
      // A fast clock would run past the scene before anyone saw it.
      await api.post('/v1/admin/clock', { body: { speed: Math.min(clock.speed, 1) } });
    }
  }
}
