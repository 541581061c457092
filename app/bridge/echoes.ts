import { parseSentences, type Sentence } from '../../protocol/nmea/sentence.ts';
import { SECOND_MS } from '../time.ts';

/** Longer than any multiplexer's delay, and shorter than the 46 s between a beacon's bursts, which may be alike. */
const ECHO_MS = 30 * SECOND_MS;

/** A multiplexer may change the talker, and an AIS sentence's sequence number and channel. */
function keyOf({ type, fields }: Sentence): string {
  return type === 'VDM' ? `${fields[1]},${fields[4]}` : `${type},${fields}`;
}

/** Knows our own sentences when the ship's wiring brings them back. */
export class Echoes {
  /** Oldest first. */
  private readonly sentMs = new Map<string, number>();

  noteSent(sentences: readonly string[], nowMs: number): void {
    for (const key of sentences.flatMap(parseSentences).map(keyOf)) {
      this.sentMs.delete(key);
      this.sentMs.set(key, nowMs);
    }
    for (const [key, thenMs] of this.sentMs) {
      if (nowMs - thenMs < ECHO_MS) return;
      this.sentMs.delete(key);
    }
  }

  isEcho(sentence: Sentence, nowMs: number): boolean {
    return nowMs - (this.sentMs.get(keyOf(sentence)) ?? Number.NEGATIVE_INFINITY) < ECHO_MS;
  }
}
