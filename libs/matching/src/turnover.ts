import { MAX_VALUE } from '#market';

export interface TurnoverFigures {
  trades: number;
  quantity: number;
  value: string;
}

/** All of a symbol's trades since the journal began. */
export class Turnover {
  private trades: number;
  private quantity: number;
  /** The value can outgrow a number. BigInt is slow, so it is used only when the sum nears that limit. */
  private carried: bigint;
  private value = 0;

  constructor(figures: TurnoverFigures = { trades: 0, quantity: 0, value: '0' }) {
    this.trades = figures.trades;
    this.quantity = figures.quantity;
    this.carried = BigInt(figures.value);
  }

  get figures(): TurnoverFigures {
    const value = String(this.carried + BigInt(this.value));
    return { trades: this.trades, quantity: this.quantity, value };
  }

  add(price: number, quantity: number): void {
    this.trades += 1;
    this.quantity += quantity;
    this.value += price * quantity;
    if (this.value < MAX_VALUE) return;
    this.carried += BigInt(this.value);
    this.value = 0;
  }
}
