/** `!--VDM,total,number,sequence,channel,payload,fill`: AIS messages, long ones in several parts. */
import { PAYLOAD_PATTERN } from '../ais/armour.ts';
import type { AisFrame } from '../frame.ts';
import type { NmeaInput } from './input.ts';
import { formatSentence, type Sentence } from './sentence.ts';

const CHANNELS: Readonly<Record<string, AisFrame['channel']>> = { A: 'A', B: 'B', 1: 'A', 2: 'B' };
/** Ten sequence numbers on two channels from a few talkers. Beyond that the oldest is given up. */
const MAX_UNFINISHED = 100;
/** What fits in a sentence of 82 characters. */
const PAYLOAD_PER_SENTENCE = 60;

export class VdmAssembler {
  private readonly unfinished = new Map<string, Sentence[]>();

  push(sentence: Sentence): NmeaInput | null {
    const [total, number, sequence, channel, payload = '', fill] = sentence.fields;
    // The last part may be empty.
    if (!PAYLOAD_PATTERN.test(payload) && !(payload === '' && Number(number) > 1)) return null;
    const key = [sentence.talker, sentence.type, total, sequence, channel].join();
    const parts = [...(Number(number) === 1 ? [] : (this.unfinished.get(key) ?? [])), sentence];
    // A part heard twice leaves the message as it was.
    if (parts.at(-2)?.text === sentence.text) return null;
    this.unfinished.delete(key);
    if (parts.length !== Number(number) || !/^[1-9]$/.test(total)) return null;
    if (parts.length < Number(total)) {
      this.unfinished.set(key, parts);
      if (this.unfinished.size > MAX_UNFINISHED) this.unfinished.delete(this.unfinished.keys().next().value as string);
      return null;
    }
    return {
      frame: {
        kind: 'ais',
        channel: Object.hasOwn(CHANNELS, channel) ? CHANNELS[channel] : null,
        payload: parts.map((part) => part.fields[4]).join(''),
        fillBits: /^[0-5]$/.test(fill) ? Number(fill) : 0,
        repaired: false,
      },
      sentences: parts.map((part) => part.text),
      own: sentence.type === 'VDO',
      utcMs: parts[0].utcMs ?? sentence.utcMs,
    };
  }
}

/** `sequence`, from 0 to 9, ties the parts of a long message together. */
export function vdmSentences({ channel, payload, fillBits }: AisFrame, sequence: number): string[] {
  const total = Math.ceil(payload.length / PAYLOAD_PER_SENTENCE);
  return Array.from({ length: total }, (_, i) =>
    formatSentence('!AIVDM', [
      total,
      i + 1,
      total > 1 ? sequence : null,
      channel === '2006' ? null : channel,
      payload.slice(i * PAYLOAD_PER_SENTENCE, (i + 1) * PAYLOAD_PER_SENTENCE),
      i + 1 === total ? fillBits : 0,
    ]),
  );
}
