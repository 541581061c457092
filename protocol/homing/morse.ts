/** A position in Morse, such as N50660 W001571: thousandths of a degree (RTCM 11901.1, B.3.5.1.2). */
import { checkedPosition, type LatLon } from '../position.ts';

const CODES: Readonly<Record<string, string>> = {
  N: '-.',
  S: '...',
  E: '.',
  W: '.--',
  0: '-----',
  1: '.----',
  2: '..---',
  3: '...--',
  4: '....-',
  5: '.....',
  6: '-....',
  7: '--...',
  8: '---..',
  9: '----.',
};
const CHARACTERS = new Map(Object.entries(CODES).map(([character, code]) => [code, character]));

/** Lengths in dots. */
const ELEMENTS: Readonly<Record<string, number>> = { '.': 1, '-': 3 };
const GAPS = { element: 1, letter: 3, word: 7 };
/** A length may be out by this many dots, and by this share: twice the standard's 5 %. */
const SLACK = { dots: 0.5, share: 0.1 };

const POSITION_TEXT = /([NS])(\d{5}) ([EW])(\d{6})$/;

export function positionText({ lat, lon }: LatLon): string {
  const digits = (degrees: number, count: number) => String(Math.round(1000 * Math.abs(degrees))).padStart(count, '0');
  return `${lat < 0 ? 'S' : 'N'}${digits(lat, 5)} ${lon < 0 ? 'W' : 'E'}${digits(lon, 6)}`;
}

export function positionIn(text: string): LatLon | null {
  const [, north, lat, east, lon] = text.match(POSITION_TEXT) ?? [];
  return checkedPosition(
    ((north === 'S' ? -1 : 1) * Number(lat)) / 1000,
    ((east === 'W' ? -1 : 1) * Number(lon)) / 1000,
  );
}

/** Whether the key is down, for each dot's length from the first element to the last. */
export function keying(text: string): boolean[] {
  const off = (dots: number) => '0'.repeat(dots);
  const letter = (character: string) =>
    [...CODES[character]].map((element) => '1'.repeat(ELEMENTS[element])).join(off(GAPS.element));
  const words = text.split(' ').map((word) => [...word].map(letter).join(off(GAPS.letter)));
  return [...words.join(off(GAPS.word))].map((key) => key === '1');
}

const isAbout = (dots: number, nominal: number) => Math.abs(dots - nominal) <= SLACK.dots + SLACK.share * nominal;

/**
 * Reads positions from the lengths of tones and gaps. Morse has no checksum, so every length must be right: a fade
 * that shortens a dash then lengthens a gap, and the position is lost rather than wrong.
 */
export class MorseReader {
  private text = '';
  private code = '';

  /** A tone has ended. */
  tone(dots: number): void {
    const element = Object.keys(ELEMENTS).find((name) => isAbout(dots, ELEMENTS[name])) ?? '?';
    this.code = (this.code + element).slice(-6);
  }

  /** The key has been up for this long so far. Gives the position that this completes, if any. */
  pause(dots: number): string | null {
    if (this.code === '' || dots < GAPS.letter - 1) return null;
    this.text = (this.text + (CHARACTERS.get(this.code) ?? '?')).slice(-14);
    this.code = '';
    return positionIn(this.text) && this.text;
  }

  /** A gap has ended. */
  gap(dots: number): void {
    if (this.code !== '') this.code += isAbout(dots, GAPS.element) ? '' : '?';
    else if (!isAbout(dots, GAPS.letter)) this.text += isAbout(dots, GAPS.word) ? ' ' : '?';
  }
}
