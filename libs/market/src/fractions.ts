/** An exact quotient, for sums that may be rounded only once. Its denominator is positive. */
export class Fraction {
  private constructor(
    private readonly top: bigint,
    private readonly bottom: bigint,
  ) {}

  static of(top: number, bottom = 1): Fraction {
    return new Fraction(BigInt(top), BigInt(bottom));
  }

  /** For a number of at most four decimals, such as a warrant's ratio or a coupon. */
  static decimal(value: number): Fraction {
    return Fraction.of(Math.round(value * 10_000), 10_000);
  }

  plus({ top, bottom }: Fraction): Fraction {
    return new Fraction(this.top * bottom + top * this.bottom, this.bottom * bottom);
  }

  minus({ top, bottom }: Fraction): Fraction {
    return this.plus(new Fraction(-top, bottom));
  }

  times({ top, bottom }: Fraction): Fraction {
    return new Fraction(this.top * top, this.bottom * bottom);
  }

  /** Divides by a positive fraction. */
  over({ top, bottom }: Fraction): Fraction {
    return new Fraction(this.top * bottom, this.bottom * top);
  }

  isBelow(other: Fraction): boolean {
    return this.minus(other).top < 0n;
  }

  /** Rounds towards zero. */
  floor(): number {
    return Number(this.top / this.bottom);
  }

  /** To the nearest multiple of a step, halves up. */
  round(step = 1): number {
    return this.over(Fraction.of(step)).plus(Fraction.of(1, 2)).floor() * step;
  }

  /** To four decimals, halves up. */
  toDecimal(): number {
    return this.times(Fraction.of(10_000)).round() / 10_000;
  }
}
