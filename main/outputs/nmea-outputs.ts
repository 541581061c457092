import { AlertReporter } from '../../app/bridge/alert-reporter.ts';
import { Echoes } from '../../app/bridge/echoes.ts';
import { PositionReporter } from '../../app/bridge/position-reporter.ts';
import type { Entry, MessageBody } from '../../app/log-entry.ts';
import type { StationCommand } from '../../app/schemas/commands.ts';
import type { State } from '../../app/schemas/state.ts';
import { readAlertCommand } from '../../protocol/nmea/bridge-sentences.ts';
import { parseSentences, type Sentence } from '../../protocol/nmea/sentence.ts';
import { toSentences } from '../../protocol/nmea/writer.ts';
import { Link } from '../links/link.ts';
import { parseOutput } from './output-spec.ts';

/** Everything that goes to the ship's systems as NMEA, and the alert commands that come back. */
export class NmeaOutputs {
  private readonly execute: (command: StationCommand) => void;
  private readonly links = new Map<string, Link>();
  private readonly echoes = new Echoes();
  private readonly alerts = new AlertReporter();
  private readonly positions = new PositionReporter();
  private sequence = 0;

  constructor(execute: (command: StationCommand) => void) {
    this.execute = execute;
  }

  /** Opens and closes links to match. What is unchanged goes on undisturbed. */
  async configure(texts: readonly string[]): Promise<void> {
    for (const [text, link] of this.links) {
      if (texts.includes(text)) continue;
      link.close();
      this.links.delete(text);
    }
    const fresh = [...new Set(texts)].filter((text) => !this.links.has(text));
    const onLine = (line: string) => parseSentences(line).map((sentence) => this.intercept(sentence));
    for (const text of fresh) this.links.set(text, new Link(parseOutput(text), onLine));
    // A device that we connect to may take its time. The others are open, or not, at once.
    await Promise.all(
      fresh.filter((text) => parseOutput(text).kind !== 'tcp').map((text) => this.links.get(text)?.tried),
    );
  }

  forward({ frame, role, sentences, drill }: Entry<MessageBody>): void {
    if (this.links.size > 0)
      this.send(toSentences(frame, this.sequence++ % 10), role === 'incident', sentences !== null && !drill);
  }

  update(state: State): void {
    const nowMs = performance.now();
    if (this.links.size > 0)
      this.send([...this.alerts.update(state, nowMs), ...this.positions.update(state, nowMs)], true);
  }

  /** True for a sentence that is not a message for the station: our own, come back, or an alert command. */
  intercept(sentence: Sentence): boolean {
    if (sentence.type !== 'ACN') return this.echoes.isEcho(sentence, performance.now());
    const request = readAlertCommand(sentence.fields);
    const { commands = [], sentences = [] } = request ? this.alerts.answer(request, Date.now()) : {};
    commands.forEach(this.execute);
    this.send(sentences, true);
    return true;
  }

  problems(): string[] {
    return [...this.links].flatMap(([text, { problem }]) => (problem ? [`${text}: ${problem}`] : []));
  }

  private send(sentences: readonly string[], urgent: boolean, passedOn = false): void {
    this.echoes.noteSent(sentences, passedOn, performance.now());
    for (const link of this.links.values()) link.send(sentences, urgent);
  }
}
