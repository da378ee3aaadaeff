export interface Room {
  readonly symbol: string;
  /** The exchange's latest figure; null for no limit. */
  room: number | null;
  /** What our orders will take that the figure does not show yet. */
  inFlight: number;
  /** The place in the exchange's reports of the one that gave the figure. */
  reportOffset: number;
}
