function group(venue, kind, bySymbol, firstDay = false) {
  return Object.entries(bySymbol).map(([symbol, [floor, reference, ceiling]]) => {
    return { symbol, venue, kind, firstDay, reference, ceiling, floor };
  });
}

const FIRST_DAY = true;

/** Floor, reference and ceiling, as the exchanges published them for 2026-02-10. */
export const PUBLISHED_LIMITS = [
  ...group('HOSE', 'STOCK', {
    HPG: [24900, 26750, 28600],
    FPT: [92100, 99000, 105900],
    VNM: [64800, 69600, 74400],
    VCB: [60500, 65000, 69500],
    SSI: [27550, 29600, 31650],
    HVN: [24300, 26100, 27900],
    SRC: [44650, 48000, 51300],
    AFX: [9680, 10400, 11100],
    DBD: [49050, 52700, 56300],
    MHC: [9170, 9850, 10500],
  }),
  ...group('HOSE', 'ETF', { E1VFVN30: [32140, 34550, 36960], FUEVFVND: [36390, 39120, 41850] }),
  ...group('HNX', 'STOCK', {
    SHS: [16000, 17700, 19400],
    PVS: [41400, 45900, 50400],
    CEO: [16700, 18500, 20300],
  }),
  ...group('UPCOM', 'STOCK', {
    ACV: [45600, 53600, 61600],
    VGI: [97200, 114300, 131400],
    BCP: [10200, 12000, 13800],
    DCV: [144500, 170000, 195500],
    DKC: [100, 100, 200],
    HHN: [100, 200, 300],
  }),
  ...group('HOSE', 'STOCK', { BCG: [2030, 2530, 3030] }, FIRST_DAY),
  ...group('HNX', 'STOCK', { AMV: [1400, 2000, 2600] }, FIRST_DAY),
  ...group('UPCOM', 'STOCK', { ITA: [1400, 2300, 3200] }, FIRST_DAY),
  ...group('HOSE', 'FUND', { FUCTVGF3: [14700, 15800, 16900] }),
];
