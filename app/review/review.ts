import { describeMessage } from '../../protocol/describe.ts';
import { channelOf } from '../../protocol/frame.ts';
import { legBetween } from '../../protocol/geodesy.ts';
import { decodeFrame, type Message } from '../../protocol/message.ts';
import { METRES_PER_NM } from '../../protocol/position.ts';
import { fixIn } from '../incidents/best-fix.ts';
import { applyEntry, applyMessage, type Incident, openIncident } from '../incidents/incident.ts';
import type { Entry, MessageBody } from '../log-entry.ts';
import { isFirstHand } from '../meaning.ts';
import { rawForm } from '../recent-messages.ts';
import type { RecordSummary, Review, TimelineItem, TrackPoint } from '../schemas/review.ts';
import { isoTime, SECOND_MS, type Stamp } from '../time.ts';
import { entryWords } from './entry-words.ts';
import { trialFigures } from './trial-figures.ts';

/** An incident or a test as the log has it: its own entries, and the station's from the same time, in the log's order. */
export interface LogRecord {
  summary: RecordSummary;
  entries: Entry[];
}

const NOT_A_MESSAGE = { repeat: false, channel: null, raw: null, signal: null, position: null, rangeNm: null };

/** Goes through the entries once, with the fold that the watch itself uses. */
class Reviewer {
  readonly timeline: TimelineItem[] = [];
  readonly firstHand: TimelineItem[] = [];
  readonly casualtyTrack: TrackPoint[] = [];
  readonly ownTrack: TrackPoint[] = [];
  cancelledS: number | null = null;
  private readonly start: Stamp;
  private readonly seen = new Set<string>();
  private incident: Incident | null = null;

  constructor(start: Stamp) {
    this.start = start;
  }

  take(entry: Entry): void {
    // What was so before the start, such as a radio that was deaf, stands at the start.
    const when = { timeS: Math.max(0, entry.steadyMs - this.start.steadyMs) / SECOND_MS, at: isoTime(entry.utcMs) };
    const { status, alarmSinceMs, fix } = this.incident ?? {};
    if (entry.type === 'opened') this.incident = openIncident(entry);
    else if (this.incident && entry.incident !== null && entry.type !== 'message') applyEntry(this.incident, entry);
    const own = 'own' in entry ? entry.own : null;
    if (own)
      this.ownTrack.push({ timeS: when.timeS, lat: own.lat, lon: own.lon, cogDeg: own.headingDeg ?? own.cogDeg });

    if (entry.type !== 'message') {
      const words = entryWords(entry);
      const raw =
        entry.type === 'transmission' && entry.frame ? rawForm({ frame: entry.frame, sentences: null }) : null;
      if (words) this.timeline.push({ ...when, ...NOT_A_MESSAGE, ...words, raw });
      if (this.incident?.fix && this.incident.fix !== fix)
        this.casualtyTrack.push({ timeS: when.timeS, lat: this.incident.fix.lat, lon: this.incident.fix.lon });
      return;
    }
    const message = decodeFrame(entry.frame);
    if (message && this.incident) applyMessage(this.incident, entry, message);
    if (message) this.takeMessage(entry, message, when);
    const now = this.incident;
    if (now?.status !== status) this.cancelledS = now?.status === 'cancelled' ? when.timeS : null;
    if (now && now.alarmSinceMs !== null && now.alarmSinceMs !== alarmSinceMs) {
      this.timeline.push({ ...when, ...NOT_A_MESSAGE, what: 'alarm', text: 'The alarm sounded again.' });
    }
  }

  private takeMessage(entry: Entry<MessageBody>, message: Message, when: Pick<TimelineItem, 'timeS' | 'at'>): void {
    const { frame, signal, own } = entry;
    const firstHand = isFirstHand(message, entry.ownMmsi ?? null);
    const fix = fixIn(message, entry, firstHand);
    // Only what the watch showed counts, so a position that it passed over is on no track and gives no range.
    const shown = this.incident ? this.incident.fix : fix;
    const taken = fix !== null && !fix.stale && shown?.lat === fix.lat && shown.lon === fix.lon;
    const good = taken && fix.precision === 'fine' && !shown.doubtful;
    const gist =
      message.kind === 'ais'
        ? [
            message.type,
            'text' in message ? message.text : 'navStatus' in message && message.navStatus,
            fix?.stale,
          ].join()
        : null;
    const item: TimelineItem = {
      timeS: when.timeS,
      at: when.at,
      what: 'message',
      text: `${frame.kind === 'ais' && frame.repaired ? '(Repaired) ' : ''}${describeMessage(message)}`,
      repeat: gist !== null && this.seen.has(gist),
      channel: channelOf(frame),
      raw: rawForm(entry),
      signal,
      position: message.position,
      rangeNm: own && good ? legBetween(own, fix).distanceM / METRES_PER_NM : null,
    };
    if (gist !== null) this.seen.add(gist);
    this.timeline.push(item);
    if (firstHand) this.firstHand.push(item);
    if (taken && (!shown.doubtful || this.casualtyTrack.length === 0))
      this.casualtyTrack.push({ timeS: when.timeS, lat: fix.lat, lon: fix.lon });
  }
}

export function reviewOf({ summary, entries }: LogRecord, evidenceCount = 0): Review {
  const own = entries.filter(({ incident }) => incident !== null);
  const [start] = own;
  const reviewer = new Reviewer(start);
  for (const entry of entries) reviewer.take(entry);
  const byTime = <Item extends { timeS: number }>(items: Item[]) => items.sort((a, b) => a.timeS - b.timeS);
  const [timeline, firstHand] = [byTime(reviewer.timeline), byTime(reviewer.firstHand)];
  const [casualtyTrack, ownTrack] = [byTime(reviewer.casualtyTrack), byTime(reviewer.ownTrack)];
  // A note may be added years later, and is no part of what is replayed.
  const durationS = Math.max(timeline.findLast(({ what }) => what !== 'note')?.timeS ?? 0, ownTrack.at(-1)?.timeS ?? 0);
  const found = { casualtyTrack, ownTrack, durationS };
  const figures = trialFigures({
    ...found,
    casualty: summary.casualty,
    start,
    entries,
    firstHand,
    cancelledS: reviewer.cancelledS,
  });
  return { ...summary, ...found, figures, timeline, evidenceCount };
}
