import { describe, expect, it } from 'vitest';
import { alert, BEACON, cancel, HERE, repaired, report } from '../../protocol/messages.fixture.ts';
import { parseSentences } from '../../protocol/nmea/sentence.ts';
import { Bridge } from '../station.fixture.ts';
import { AlertReporter } from './alert-reporter.ts';
import { PositionReporter } from './position-reporter.ts';

const ship = report('244000002', { navStatus: 0 });
const bodies = (sentences) => sentences.map((sentence) => sentence.slice(3, -3));

describe('what is forwarded', () => {
  it("is our radios' traffic, and a casualty's messages from any input", () => {
    const nmea = { sentences: ['...'] };
    const bridge = new Bridge()
      .hear(ship)
      .hear(ship, nmea)
      .hear(report(BEACON), nmea)
      .hear(report('979000001'))
      .hear({ ...ship, channel: '2006' });
    expect(bridge.forwarded).toEqual([ship, report(BEACON)]);
  });

  it('is a repaired message only once its id has been heard apart from it', () => {
    const weak = repaired(report(BEACON));
    expect(new Bridge().hear(repaired(ship)).hear(weak).forwarded).toEqual([]);
    expect(new Bridge().hear(ship).hear(repaired(ship)).hear(weak).wait(2).hear(weak).forwarded).toEqual([
      ship,
      repaired(ship),
      weak,
    ]);
  });
});

describe('an alert panel', () => {
  it('is told of each change once, and given the list every 30 s', () => {
    const [bridge, reporter] = [
      new Bridge({}, { crew: [{ beacon: BEACON, name: 'Båtsmann, 1*' }] }),
      new AlertReporter(),
    ];
    const told = () => bodies(reporter.update(bridge.state, bridge.nowMs));
    const states = () =>
      told()
        .filter((body) => body.startsWith('ALF,2,1'))
        .map((body) => body.split(',').slice(7, 12).join());
    expect(told()).toEqual(['ALC,01,01,00,0']);
    bridge.hear(alert(BEACON));
    expect([told(), told()]).toEqual([
      ['ALF,2,1,0,120000.00,B,A,V,MBW,10001,1,1,0,MAN OVERBOARD', 'ALF,2,2,0,,,,,MBW,10001,1,1,0,BATSMANN  1 '],
      [],
    ]);
    expect([bridge.do('silence') && states(), bridge.do('acknowledge-alarm') && states()]).toEqual([
      ['S,MBW,10001,1,2'],
      ['A,MBW,10001,1,3'],
    ]);
    expect(bridge.wait(30) && told()).toEqual(['ALC,01,01,01,1,MBW,10001,1,3']);
    expect(bridge.hear(cancel(BEACON)) && states()).toEqual(['N,MBW,10001,1,4']);
  });

  it('may acknowledge one alert, silence, or ask again, and is refused the rest', () => {
    const [bridge, reporter] = [new Bridge().hear(alert(BEACON)).hear(alert('972000002')), new AlertReporter()];
    reporter.update(bridge.state, 0);
    const answer = (instance, command) => reporter.answer({ alertId: 10_001, instance, command }, 0);
    expect(answer(2, 'A').commands).toEqual([{ type: 'acknowledge-alarm', incident: bridge.state.incidents[1].id }]);
    expect([answer(0, 'S').commands, answer(0, 'Q').sentences.length]).toEqual([[{ type: 'silence' }], 4]);
    expect([answer(0, 'A'), answer(1, 'O'), answer(7, 'A')]).toEqual(
      Array(3).fill({ commands: [], sentences: [expect.stringContaining('ARC')] }),
    );
  });

  it('gets whole, short sentences for twenty casualties with long names', () => {
    const crew = Array.from({ length: 20 }, (_, i) => ({ beacon: String(972_000_100 + i), name: 'Ø'.repeat(100) }));
    const bridge = new Bridge({}, { crew });
    for (const minute of [0, 1])
      for (const { beacon } of crew)
        bridge.wait(3).hear(report(beacon, { position: { lat: -89 - minute / 50, lon: -179.9 } }));
    const sentences = [new AlertReporter(), new PositionReporter()].flatMap((reporter) =>
      reporter.update(bridge.state, 0),
    );
    expect(sentences.filter((sentence) => sentence.length > 80 || parseSentences(sentence).length !== 1)).toEqual([]);
    expect(sentences).toHaveLength(40 + 7 + 40);
  });
});

describe('a plotter', () => {
  it('gets the point of loss, then each new position, then the end', () => {
    const [bridge, reporter] = [new Bridge().shipAt({ lat: 50, lon: -1 }).hear(alert(BEACON)), new PositionReporter()];
    const told = () => bodies(reporter.update(bridge.state, bridge.nowMs));
    expect([told(), told()]).toEqual([
      ['WPL,5000.0000,N,00100.0000,W,MOB001234', 'MOB,,A,120000,0,010626,120000,5000.0000,N,00100.0000,W,,,235000001,'],
      [],
    ]);
    bridge.wait(9).hear(report(BEACON, { position: HERE }));
    expect(told()[1]).toBe('MOB,,A,120000,1,010626,120009,5030.0000,N,00115.0000,W,,,235000001,');
    expect(bridge.do('close-incident', { outcome: 'recovered' }) && told()).toEqual([
      expect.stringMatching(/^MOB,,V,/),
    ]);
  });
});
