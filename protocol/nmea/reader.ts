import type { DscFrame } from '../frame.ts';
import { readDscSentence, readDseSentence } from './dsc-sentences.ts';
import type { NmeaInput } from './input.ts';
import { parseSentences, type Sentence } from './sentence.ts';
import { VdmAssembler } from './vdm.ts';

/** A multiplexer may put other talkers' sentences between a call and its expansion, but not more than these. */
const HOLD_SENTENCES = 8;
/** An expansion later than this many sentences belongs to some other call. */
const REMEMBER_SENTENCES = 200;

interface LastCall {
  input: NmeaInput & { frame: DscFrame };
  /** The sender and the casualty: after a relay, software disagrees on which of them the expansion names. */
  ids: string[];
  held: boolean;
  sentencesSince: number;
}

/**
 * Turns lines into messages. A call that announces an expansion is held for it, so a live link must call `flush` soon
 * after `holding` turns true. An expansion that comes after all brings the call again, now complete.
 */
export class NmeaReader {
  private readonly vdm = new VdmAssembler();
  private lastCall: LastCall | null = null;

  get holding(): boolean {
    return this.lastCall?.held ?? false;
  }

  push(line: string): NmeaInput[] {
    return parseSentences(line).flatMap((sentence) => this.pushSentence(sentence));
  }

  pushSentence(sentence: Sentence): NmeaInput[] {
    if (sentence.type === 'DSC') return [...this.flush(), ...this.begin(sentence)];
    if (sentence.type === 'DSE') return this.expand(sentence);
    const overdue = this.lastCall && ++this.lastCall.sentencesSince > HOLD_SENTENCES ? this.flush() : [];
    const message = sentence.type === 'VDM' || sentence.type === 'VDO' ? this.vdm.push(sentence) : null;
    return message ? [...overdue, message] : overdue;
  }

  flush(): NmeaInput[] {
    if (!this.lastCall?.held) return [];
    this.lastCall.held = false;
    return [this.lastCall.input];
  }

  private begin({ fields, text, utcMs }: Sentence): NmeaInput[] {
    const frame = readDscSentence(fields);
    this.lastCall = frame && {
      input: { frame, sentences: [text], own: false, utcMs },
      ids: [fields[1], fields[7] ?? ''].filter(Boolean).map((id) => id.slice(0, 9)),
      held: true,
      sentencesSince: 0,
    };
    return fields.slice(9).includes('E') ? [] : this.flush();
  }

  private expand({ fields, text }: Sentence): NmeaInput[] {
    const call = this.lastCall;
    const [total, number, , id = ''] = fields;
    if (!call || call.sentencesSince > REMEMBER_SENTENCES || !call.ids.includes(id.slice(0, 9))) return [];
    const { frame, sentences } = call.input;
    if (sentences.length !== Number(number)) return [];
    const expansion = [...(frame.expansion ?? []), ...readDseSentence(fields)];
    call.input = {
      ...call.input,
      frame: { ...frame, expansion: expansion.length > 0 ? expansion : null },
      sentences: [...sentences, text],
    };
    call.held = true;
    return Number(number) < Number(total) ? [] : this.flush();
  }
}
