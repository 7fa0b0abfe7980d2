import type { OtherCell } from './sheet';
import { elementsOf } from './xml';

export type NumberStyle = 'plain' | 'percent' | 'date' | 'duration';

/** East Asian formats included. */
function builtInStyle(id: number): NumberStyle {
  if (id === 9 || id === 10) return 'percent';
  if (id === 46) return 'duration';
  const isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
  return isDate ? 'date' : 'plain';
}

/** Quoted and escaped text, padding, and a colour or a currency in brackets. `[h]` counts hours, so it stays. */
const LITERALS = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]|General/gi;

function styleOf(code: string): NumberStyle {
  const bare = code.replace(LITERALS, '');
  return bare.includes('[') ? 'duration' : /[ymdhs]/i.test(bare) ? 'date' : bare.includes('%') ? 'percent' : 'plain';
}

/** For each cell style, how it shows a number. */
export function numberStylesOf(xml: string): NumberStyle[] {
  const codes = new Map(elementsOf(xml, 'numFmt', 'numFmts').map(({ numFmtId, formatCode }) => [numFmtId, formatCode]));
  return elementsOf(xml, 'xf', 'cellXfs').map(({ numFmtId }) => {
    const code = codes.get(numFmtId);
    return code === undefined ? builtInStyle(Number(numFmtId)) : styleOf(code);
  });
}

const SECONDS_A_DAY = 86_400;
const LAST_DAY = 2_958_465;
/** Excel counts a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;

function dateCell(iso: string, value: number): OtherCell {
  const text = iso.replace('T', ' ').replace(/(?: 00:00)?(?::00)?(?:\.0+)?Z?$/, '');
  return { text, reason: `holds the date or time ${text}, which is no number`, value };
}

const firstDay = (from1904: boolean, isEarly = false): number =>
  from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, isEarly ? 31 : 30);

export function dateOfText(iso: string, from1904: boolean): OtherCell {
  const time = Date.parse(/T[^Z]*$/.test(iso) ? `${iso}Z` : iso);
  const cell = dateCell(iso, (time - firstDay(from1904)) / 1000 / SECONDS_A_DAY);
  return Number.isNaN(time) ? { ...cell, value: undefined } : cell;
}

export const durationReason = (text: string): string =>
  `holds the time or duration ${text}, which could count days, hours or minutes: write it as a plain number`;

export function durationOfDays(days: number): OtherCell {
  const seconds = Math.round(Math.abs(days) * SECONDS_A_DAY);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, ...(seconds % 60 ? [seconds % 60] : [])];
  const text = (days < 0 ? '-' : '') + parts.map((part) => String(part).padStart(2, '0')).join(':');
  return { text, reason: durationReason(text), value: days };
}

/** A workbook stores a date as a count of days, from 1900 or from 1904. */
export function dateOfDay(days: number, from1904: boolean): OtherCell {
  if (days < 0 || days > LAST_DAY) return dateCell(String(days), days);
  if (days < 1) return durationOfDays(days);
  const time = firstDay(from1904, days < FALSE_LEAP_DAY) + 1000 * Math.round(days * SECONDS_A_DAY);
  return dateCell(new Date(time).toISOString(), days);
}
