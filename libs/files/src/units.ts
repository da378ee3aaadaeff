import { fold } from './text.js';

export type Unit = 'dong' | 'thousand' | 'million' | 'billion' | 'percent' | 'ppm' | 'shares';

/** The power of ten that turns a figure in each unit into dong or shares. */
export const POWERS: Partial<Record<Unit, number>> = { thousand: 3, million: 6, billion: 9 };

const OF = '(vnd|dong|d|cp|shares)?(cp|share)?$';
const UNITS: [Unit, RegExp][] = [
  ['thousand', new RegExp(`^(in)?(x?1?000s?|k|nghin|ngan|thousands?)${OF}|^(vnd|dong)x?1?000$`)],
  ['million', new RegExp(`^(in)?(x?1000000|trieu|tr|mn|millions?)${OF}`)],
  ['billion', new RegExp(`^(in)?(ty|bn|billions?)${OF}`)],
  ['dong', /^(in)?(vnd|dong|d)(cp|share)?$/],
  ['ppm', /^ppm$/],
  ['shares', /^(cp|shares)$/],
];
const BRACKETED = /[([]([^()[\]]*)[)\]]/g;
const UNIT_NOTE = /(?:đơn vị(?: tính)?|don vi(?: tinh)?|đvt|dvt|units?)(?: giá| gia)?\s*:(.*)/i;

/** The unit that this text names, and nothing more: "nghìn đồng", "x1000", "(VND)", "%". */
export function unitNamed(text: string): Unit | undefined {
  if (/^[([]?%[)\]]?$/.test(text)) return 'percent';
  const folded = fold(text);
  return UNITS.find(([, spelling]) => spelling.test(folded))?.[0];
}

/** "Giá TC (nghìn đồng)" is the name "Giá TC" with the unit thousand. */
export function splitUnit(label: string): { name: string; unit?: Unit } {
  let unit: Unit | undefined;
  const name = label.replace(BRACKETED, (whole, inside: string) => {
    const named = unitNamed(UNIT_NOTE.exec(inside)?.[1] ?? inside);
    unit ??= named;
    return named ? '' : whole;
  });
  return { name, unit: unit ?? (label.includes('%') ? 'percent' : undefined) };
}

/** The unit of money in a note above a table, such as "Đơn vị tính: 1.000 đồng". */
export function unitInNote(note: string): Unit | undefined {
  const stated = UNIT_NOTE.exec(note)?.[1];
  return stated === undefined ? undefined : unitNamed(stated);
}
