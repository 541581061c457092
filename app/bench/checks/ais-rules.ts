/** What a beacon's AIS messages must say, whether it is active or under test. */
import type { AisMessage } from '../../../protocol/ais/decode.ts';
import type { Finding } from '../../schemas/bench.ts';
import { field, judgeEach, type Rule, unheard } from '../check.ts';
import { AIS_CHANNELS, type Seen, type SeenAis, type Trace } from '../trace.ts';

export type SeenReport = Seen<Extract<AisMessage, { form: 'position-report' }>>;

export const isReport = (seen: SeenAis): seen is SeenReport => seen.message.form === 'position-report';
export const isText = ({ message }: SeenAis): boolean => message.type === 14;

export function stateOf({ message: { communication } }: SeenReport): { sync?: number; timeout?: number; sub?: number } {
  if (communication?.access !== 'sotdma') return {};
  return { sync: communication.syncState, timeout: communication.slotTimeout, sub: communication.subMessage };
}

export function reportRules(navStatus: number): Rule<SeenReport>[] {
  return [
    field('the message id', ({ message }) => message.type, 1),
    field('the repeat indicator', ({ message }) => message.repeat, 0),
    field('the navigational status', ({ message }) => message.navStatus, navStatus),
    field('the rate of turn', ({ message }) => message.turnIndicator, null),
    field('the heading', ({ message }) => message.headingDeg, null),
  ];
}

export const hasFreshFix: Rule<SeenReport> = ({ message: { position, timeStamp } }) =>
  position === null ? 'there is no position' : (timeStamp ?? 60) > 59 && `the time stamp is ${timeStamp}`;

export function textRules(text: string): Rule<SeenAis>[] {
  return [
    field('the message id', ({ message }) => message.type, 14),
    field('the repeat indicator', ({ message }) => message.repeat, 0),
    field('the text', ({ message }) => 'text' in message && `"${message.text}"`, `"${text}"`),
  ];
}

export function judgeMessages<S extends SeenAis>(trace: Trace, messages: S[], what: string, rules: Rule<S>[]): Finding {
  return trace.ais.length === 0 ? unheard(trace, AIS_CHANNELS, 'AIS message') : judgeEach(messages, what, rules);
}
