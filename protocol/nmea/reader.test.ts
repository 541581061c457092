import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeMessage } from '../describe.ts';
import { encodeDsc } from '../dsc/encode.ts';
import { decodeFrame } from '../message.ts';
import {
  ack,
  aisFrame,
  alert,
  anyPosition,
  BEACON,
  cancel,
  HERE,
  OWN,
  relay,
  report,
  testCall,
} from '../messages.fixture.ts';
import { readNavigation } from './navigation.ts';
import { NmeaReader } from './reader.ts';
import { formatSentence, parseSentences } from './sentence.ts';
import { toSentences } from './writer.ts';

function sentence(body) {
  const [address, ...fields] = body.split(',');
  return formatSentence(address, fields);
}

function read(...lines) {
  const reader = new NmeaReader();
  return [...lines.flatMap((line) => reader.push(line)), ...reader.flush()];
}

const messages = (...bodies) => read(...bodies.map(sentence)).map(({ frame }) => decodeFrame(frame));
const [VDM] = toSentences(report(BEACON));
const long = (channel) =>
  aisFrame(
    new Uint8Array(800).map((_, i) => i % 3 === 0),
    { channel },
  );

describe('AIS sentences', () => {
  it.each([
    ['a tag block', `\\s:bridge,c:1780000000*00\\${VDM}`, 1_780_000_000_000],
    ['a tag block in milliseconds', `\\c:1780000000250*00\\${VDM}`, 1_780_000_000_250],
    ['a written time', `2026-06-01 10:15:00.5 ${VDM}`, Date.UTC(2026, 5, 1, 10, 15, 0, 500)],
    ['Unix time first', `1780000000.25;${VDM}`, 1_780_000_000_250],
    ['trailing fields', `${VDM},s28089,d-103,r08,1780000000\r`, 1_780_000_000_000],
    ['a byte order mark', `\uFEFF${VDM}`, null],
    ['another talker', sentence(VDM.slice(0, -3).replace('!AI', '!BS')), null],
  ])('are read with %s', (_, line, utcMs) => {
    expect(read(line)).toMatchObject([{ frame: report(BEACON), utcMs, own: false }]);
  });

  it('are refused with a wrong checksum or none, and in a comment', () => {
    expect(read(VDM.replace(',A,', ',B,'), VDM.slice(0, -3), `# ${VDM}`)).toEqual([]);
  });

  it('are put together when two long messages interleave', () => {
    const [a, b] = [toSentences(long('A'), 1), toSentences(long('B'), 1)];
    expect(read(a[0], b[0], b[1], a[1], a[2], b[2]).map(({ frame }) => frame)).toEqual([long('A'), long('B')]);
    expect(Math.max(...a.map((line) => line.length))).toBeLessThanOrEqual(80);
  });

  it('are dropped when a part is missing', () => {
    const parts = toSentences(long('A'), 1);
    expect(read(parts[0], parts[2], parts[1], parts[2])).toEqual([]);
  });
});

describe('DSC sentences', () => {
  const ALERT = `$CDDSC,12,${BEACON}0,,10,26,2380814428,1200,,,S,E`;
  const EXPANSION = `$CDDSE,1,1,A,${BEACON}0,00,50002500`;

  it('are refined by an expansion, even after other sentences', () => {
    const [call, ...others] = messages(ALERT, '$GPHDT,10,T', EXPANSION);
    expect(call.position.lat).toBeCloseTo(-38 - 8.5 / 60, 9);
    expect([call.call, call.refined, others]).toEqual(['distress-alert', true, []]);
  });

  it('come without an expansion that was announced and never sent, and again if it is late', () => {
    const reader = new NmeaReader();
    expect([reader.push(sentence(ALERT)), reader.holding]).toEqual([[], true]);
    expect(reader.flush()).toMatchObject([{ frame: { expansion: null } }]);
    expect(reader.push(sentence(EXPANSION))).toMatchObject([{ frame: { expansion: [100, 50, 0, 25, 0] } }]);
  });

  it("take no expansion from another station's call", () => {
    expect(messages(ALERT, '$CDDSE,1,1,A,2440000020,00,50002500')).toMatchObject([{ refined: false }]);
  });

  it.each([
    [`$CDDSC,12,${BEACON}0,12,10,26,1503000115,1201,${BEACON}0,,S,`, { call: 'distress-cancel', casualty: BEACON }],
    [
      `$CVDSC,16,0023500010,12,112,00,1503000115,1200,${BEACON}0,10,,`,
      { call: 'distress-relay', casualty: BEACON, from: '002350001', nature: 110 },
    ],
    [
      `$CTDSC,20,${BEACON}0,12,12,26,9999999999,8888,${BEACON}0,10,R`,
      { call: 'distress-relay', to: null, position: null },
    ],
    ['$CDDSC,20,2440000020,00,21,26,1503000115,1902,,,B,', { call: 'position-reply', position: HERE }],
    ['$CDDSC,16,0023500010,10,00,26,900016,,,,S,', { call: 'all-ships', category: 'urgency', workingChannel: 16 }],
  ])('reads %s', (body, expected) => {
    expect(messages(body)).toMatchObject([{ damaged: false, ...expected }]);
  });

  it('carry all of a call but its addressee', () => {
    const ship = (fields) => encodeDsc({ call: 'position-reply', from: OWN, to: BEACON, ...fields });
    fc.assert(
      fc.property(
        anyPosition,
        fc.constantFrom(
          alert,
          relay,
          cancel,
          testCall,
          (_, fix) => ack(OWN, BEACON, fix),
          (_, fix) => ship(fix),
        ),
        (position, make) => {
          const frame =
            make === testCall
              ? testCall(BEACON)
              : make(BEACON, { position, fixTime: '1234', expansion: { sogKn: 1.2 } });
          expect(read(...toSentences(frame)).map((input) => decodeFrame(input.frame))).toEqual([
            { ...decodeFrame(frame), to: null },
          ]);
        },
      ),
    );
  });
});

describe('own ship', () => {
  it.each([
    [
      '$GNRMC,101500.00,A,5030.0000,N,00115.0000,W,6.5,271.0,010626,,,A',
      { position: HERE, sogKn: 6.5, cogDeg: 271, utcMs: Date.UTC(2026, 5, 1, 10, 15) },
    ],
    ['$GPRMC,101500,V,5030.0000,N,00115.0000,W,6.5,271.0,010626,,', null],
    ['$GPGGA,101500,0000.000,N,00000.000,E,1,08,0.9,5,M,47,M,,', { position: { lat: 0, lon: 0 } }],
    ['$GPGGA,101500,5030.0,N,00115.0,W,0,00,,,M,,M,,', null],
    ['$GPGLL,,,,,101500,A', null],
    ['$GPGLL,5030.0,N,00115.0,W', { position: HERE }],
    ['$GPVTG,360.0,T,,M,5.5,N,10.2,K,A', { cogDeg: 0, sogKn: 5.5 }],
    ['$HEHDT,359.5,T', { headingDeg: 359.5 }],
    ['$HCHDG,1.0,2.0,W,3.0,W', { headingDeg: 356 }],
    ['$HCHDG,1.0,,,,', null],
    ['$GPZDA,101500.00,01,06,2026,00,00', { utcMs: Date.UTC(2026, 5, 1, 10, 15) }],
  ])('reads %s', (body, expected) => {
    expect(readNavigation(parseSentences(sentence(body))[0])).toEqual(expected);
  });
});

describe('any input', () => {
  const field = fc.oneof(
    fc.constantFrom('', '1', '2', '12', '20', 'A', 'E', 'N', '00', `${BEACON}0`, '1503000115', 'constructor'),
    fc.string(),
  );
  const address = fc.constantFrom('!AIVDM', '!AIVDO', '$CDDSC', '$CDDSE', '$GPRMC', '$GPGGA', '$HCHDG', '$GPZDA');
  const line = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc
      .tuple(address, fc.array(field, { maxLength: 13, size: 'max' }))
      .map(([head, fields]) => formatSentence(head, fields)),
  );

  it('gives only messages that have words, and only finite readings', () => {
    fc.assert(
      fc.property(fc.array(line, { maxLength: 20 }), (lines) => {
        const words = read(...lines)
          .flatMap(({ frame }) => decodeFrame(frame) ?? [])
          .map(describeMessage);
        const readings = lines.flatMap(parseSentences).flatMap((one) => readNavigation(one) ?? []);
        expect(JSON.stringify([words, readings])).not.toMatch(/undefined|NaN|null/);
      }),
      { numRuns: 1000 },
    );
  });

  it('stays inside its field when it is written', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary', maxLength: 30 }), (name) => {
        expect(parseSentences(formatSentence('$INWPL', [name, 'end'])).map(({ fields }) => fields.slice(1))).toEqual([
          ['end'],
        ]);
      }),
    );
  });
});
