const MIB = 1024 * 1024;

/** Set well above real use: the whole market is a few thousand rows. */
export const FILE_BOUNDS = {
  bytes: 16 * MIB,
  unzippedBytes: 96 * MIB,
  rows: 100_000,
  columns: 500,
  cells: 4_000_000,
  /** Excel's own limit. */
  cellLength: 32_767,
  /** The header must be among this many rows at the top. */
  headerRows: 50,
  /** A refusal lists this many problems, and counts the rest. */
  problems: 100,
} as const;
