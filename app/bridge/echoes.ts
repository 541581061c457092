import { parseSentences, type Sentence } from '../../protocol/nmea/sentence.ts';
import { SECOND_MS } from '../time.ts';

/** Longer than any multiplexer's delay, and shorter than the 46 s between a beacon's bursts, which may be alike. */
const ECHO_MS = 30 * SECOND_MS;
/** Well short of the 10 s in which a beacon can be switched off and send the same first call again. */
const UNPROVEN_ECHO_MS = 3 * SECOND_MS;

/** A multiplexer may change the talker, and an AIS sentence's sequence number and channel. */
function keyOf({ type, fields }: Sentence): string {
  return type === 'VDM' ? `${fields[1]},${fields[4]}` : `${type},${fields}`;
}

/** Knows our own sentences when the ship's wiring brings them back. */
export class Echoes {
  /** Oldest first. */
  private readonly sent = new Map<string, { atMs: number; passedOn: boolean }>();
  private wiringEchoes = false;

  /** `passedOn` sentences came to us as NMEA, so their sender may well send the same again. */
  noteSent(sentences: readonly string[], passedOn: boolean, nowMs: number): void {
    for (const key of sentences.flatMap(parseSentences).map(keyOf)) {
      this.sent.delete(key);
      this.sent.set(key, { atMs: nowMs, passedOn });
    }
    for (const [key, { atMs }] of this.sent) {
      if (nowMs - atMs < ECHO_MS) return;
      this.sent.delete(key);
    }
  }

  isEcho(sentence: Sentence, nowMs: number): boolean {
    const sent = this.sent.get(keyOf(sentence));
    // Nobody else makes our alert and plotter sentences, so one of those proves that the wiring echoes.
    this.wiringEchoes ||= sent !== undefined && !['VDM', 'DSC', 'DSE'].includes(sentence.type);
    return sent !== undefined && nowMs - sent.atMs < (sent.passedOn && !this.wiringEchoes ? UNPROVEN_ECHO_MS : ECHO_MS);
  }
}
