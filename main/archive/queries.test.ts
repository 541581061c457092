import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Bridge } from '../../app/station.fixture.ts';
import { LogError, memoryDatabase } from '../../db/database.ts';
import { AWKWARD_NAME, loggedTrial } from '../../db/log.fixture.ts';
import { prune } from '../../db/pruning.ts';
import { SqliteStore } from '../../db/sqlite-store.ts';
import { BEACON, report } from '../../protocol/messages.fixture.ts';
import { NmeaReader } from '../../protocol/nmea/reader.ts';
import { QUERIES } from './queries.ts';

const { database, id } = await loggedTrial();
const review = QUERIES.review(database, id);
const exported = (format) => QUERIES.export(database, id, format);
const list = (filter, from = database) => QUERIES.list(from, { limit: 100, ...filter }).map(({ kind }) => kind);

describe('a review', () => {
  it('has every message, alarm, action, transmission and deaf period in order', () => {
    const events = review.timeline.filter(({ repeat }) => !repeat).map(({ text }) => text.split(/[:.]| from| at/)[0]);
    expect(events).toEqual([
      'Alarm',
      'Distress relay',
      'Listening',
      'Alarm acknowledged',
      'Distress relay',
      `MOB beacon ${BEACON} active`,
      'Transmitter armed',
      'Queued',
      'On the air',
      'Sent',
      'Deaf',
      'Listening',
      'Closed',
    ]);
    expect(review.timeline.filter(({ what }) => what === 'message')).toHaveLength(2 + 5 * 8 + 4 * 4);
  });

  it("gives a trial's figures, and does not count a deaf period against the beacon", () => {
    expect(review.figures).toMatchObject({
      toAlarmS: expect.closeTo(0.7, 3),
      toFirstFixS: expect.closeTo(15.7, 3),
      toAlarmAcknowledgedS: expect.closeTo(5.7, 3),
      toDscAcknowledgementS: expect.closeTo(100.9, 0),
      toRecoveryS: expect.closeTo(600.7, 3),
      greatestDscRangeNm: expect.closeTo((7 * 15) / 3600, 3),
      greatestAisRangeNm: expect.closeTo((7 * 566) / 3600, 3),
      drift: { setDeg: expect.closeTo(180, 0), rateKn: expect.closeTo(1, 2) },
      aisReception: [
        { fromNm: 0, expected: 16, received: 16 },
        { fromNm: 0.25, expected: 8, received: 8 },
        { fromNm: 0.5, expected: 40, received: 28 },
        { fromNm: 1, expected: 8, received: 4 },
      ],
    });
  });

  it('takes notes and an activation time, and is otherwise unchanged', async () => {
    const trial = await loggedTrial();
    const at = new Date(Date.parse(review.openedAt) - 20_000).toISOString();
    trial.bridge
      .wait(4000)
      .do('add-note', { incident: trial.id, text: 'Sea state 4' })
      .do('mark-activation', { incident: trial.id, at });
    const noted = QUERIES.review(trial.database, trial.id);
    expect([noted.timeline.slice(0, -2), noted.durationS, noted.timeline.at(-2).text]).toEqual([
      review.timeline,
      review.durationS,
      'Sea state 4',
    ]);
    expect(noted.figures.toAlarmS).toBeCloseTo(20.7, 3);
    expect(() => trial.bridge.do('add-note', { incident: 'none', text: 'x' })).toThrow(/no incident/);
  });
});

describe('the lists', () => {
  it('find incidents by kind, outcome, name, id and date', () => {
    const filters = [
      {},
      { only: 'test' },
      { only: 'drill' },
      { outcome: 'recovered' },
      { outcome: 'open' },
      { search: '"a' },
      { search: '0002' },
      { search: '%' },
      { to: '2026-06-01' },
      { from: '2026-06-02' },
    ];
    expect(filters.map((filter) => list(filter).join())).toEqual([
      'mob,test',
      'test',
      '',
      'mob',
      '',
      'mob',
      'test',
      '',
      'mob,test',
      '',
    ]);
  });

  it('find calls by id, words and system', () => {
    const found = (filter) =>
      QUERIES.calls(database, filter)
        .calls.map(({ role }) => role)
        .join();
    expect(
      [{ search: '244000002' }, { search: 'mob test' }, { only: 'dsc' }, { search: '235000001' }].map(found),
    ).toEqual(['routine', 'test', 'sent,incident,incident,test', 'sent,incident,incident,test']);
  });

  it('page through every call once', async () => {
    const { bridge, database } = await loggedTrial();
    for (let i = 0; i < 200; i++) bridge.hear(report(i % 2 ? BEACON : '244000002', { navStatus: 0 })).wait(1);
    const seen = [];
    for (let cursor = '999-999'; cursor !== null; ) {
      const page = QUERIES.calls(database, { cursor });
      seen.push(...page.calls.map(({ role, serial }) => `${role}${serial}`));
      cursor = page.next;
    }
    expect([seen.length, new Set(seen).size]).toEqual([262, 262]);
  });
});

describe('pruning', () => {
  it('removes the oldest routine traffic and IQ, and nothing else', async () => {
    const { bridge, database, id } = await loggedTrial();
    const iq = { sampleRateHz: 38_400, centreHz: 161_975_000, leadS: 0, bytes: new Uint8Array(100) };
    for (let i = 0; i < 10; i++)
      bridge
        .hear(report('244000002', { navStatus: 0 }))
        .hear(report(BEACON), { iq })
        .wait(1);
    const counts = () =>
      ['traffic', 'evidence', 'entries'].map((table) =>
        database.prepare(`SELECT count(*) FROM ${table}`).pluck().get(),
      );
    const [, , entries] = counts();
    prune(database, bridge.nowMs, { trafficAgeMs: 60_000, trafficMessages: 100, evidenceBytes: 1000 });
    expect(counts()).toEqual([10, 10, entries]);
    prune(database, bridge.nowMs, { trafficAgeMs: 60_000, trafficMessages: 4, evidenceBytes: 350 });
    expect([counts(), QUERIES.review(database, id).evidenceCount]).toEqual([[4, 3, entries], 3]);
  });
});

describe('exports', () => {
  it('keep names and notes as text', () => {
    const rows = parse(exported('csv'), { bom: true, columns: true });
    expect([rows[1].name, rows[1].level_dbfs, rows.length]).toEqual([
      `'${AWKWARD_NAME}`,
      '-40',
      review.timeline.length,
    ]);
    for (const format of ['html', 'gpx']) expect(exported(format)).toContain('=1+1 &lt;b&gt;&amp;&quot;Å&#39;');
    expect(exported('html')).toContain('&lt;/td&gt;');
    expect(exported('html')).not.toMatch(/<b>|<script|src=|href=/);
  });

  it('carry both tracks as GPX, and the messages as NMEA with their times', () => {
    expect(
      exported('gpx')
        .split('<trk>')
        .slice(1)
        .map((track) => track.split('<trkpt').length - 1),
    ).toEqual([57, review.ownTrack.length]);
    const reader = new NmeaReader();
    const inputs = exported('nmea')
      .split('\r\n')
      .flatMap((line) => reader.push(line));
    expect([inputs.length, inputs[1].utcMs - inputs[0].utcMs]).toEqual([58, 16_000]);
  });
});

describe('an exported incident', () => {
  it('reviews the same in another installation, and raises no alarm there even if it is open', () => {
    const other = memoryDatabase();
    QUERIES.import(other, Buffer.from(`\ufeff${exported('json')}`));
    expect(QUERIES.review(other, id)).toEqual({ ...review, imported: true });

    const file = JSON.parse(exported('json'));
    QUERIES.import(
      other,
      Buffer.from(JSON.stringify({ ...file, closedAt: null, outcome: null, entries: file.entries.slice(0, 3) })),
    );
    const bridge = Object.assign(new Bridge(), { store: new SqliteStore(other) });
    bridge.restart();
    expect([list({}, other), bridge.state.incidents, bridge.sound]).toEqual([['mob'], [], null]);
  });

  it('never replaces the original', () => {
    expect(() => QUERIES.import(database, Buffer.from(exported('json')))).toThrow(/in this log already/);
  });

  it('is refused clearly, or can be exported again, whatever is done to it', () => {
    const file = JSON.parse(exported('json'));
    const entries = file.entries.filter(
      (entry, i) => entry.type !== 'own-ship' && (i < 12 || entry.type !== 'message'),
    );
    fc.assert(
      fc.property(fc.nat(), fc.nat(), fc.jsonValue({ maxDepth: 1 }), (which, field, value) => {
        const spoilt = structuredClone(entries);
        const entry = spoilt[which % spoilt.length];
        entry[Object.keys(entry)[field % Object.keys(entry).length]] = value;
        const other = memoryDatabase();
        try {
          QUERIES.import(other, Buffer.from(JSON.stringify({ ...file, timeline: [], entries: spoilt })));
        } catch (error) {
          return error instanceof LogError && list({}, other).length === 0;
        }
        return ['html', 'gpx', 'csv', 'nmea'].every((format) => typeof QUERIES.export(other, id, format) === 'string');
      }),
      { numRuns: 200 },
    );
  });
});
