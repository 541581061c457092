import fc from 'fast-check';
import { armour } from './ais/armour.ts';
import { encodeBroadcastText, encodePositionReport } from './ais/encode.ts';
import { encodeDsc } from './dsc/encode.ts';
import { formatSentence } from './nmea/sentence.ts';
import { degreesMinutes } from './position.ts';

export const OWN = '235000001';
export const BEACON = '972001234';
export const HERE = { lat: 50.5, lon: -1.25 };

export const aisFrame = (bits, changes = {}) => ({
  kind: 'ais',
  channel: 'A',
  ...armour(bits),
  repaired: false,
  ...changes,
});
export const report = (from, fields = {}) =>
  aisFrame(encodePositionReport(from, { navStatus: 14, position: HERE, timeStamp: 0, ...fields }));
export const text = (from, words) => aisFrame(encodeBroadcastText(from, words));
export const repaired = (frame) => ({ ...frame, repaired: true });

const distress = (call, from, fields) => encodeDsc({ call, from, casualty: from, nature: 110, ...fields });
export const alert = (from, fields = {}) => distress('distress-alert', from, fields);
export const relay = (from, fields = {}) => distress('distress-relay', from, { to: OWN, ...fields });
export const cancel = (from) => distress('distress-cancel', from, {});
export const ack = (from, casualty, fields = {}) => distress('distress-ack', from, { casualty, ...fields });
export const testCall = (from, to = OWN) => encodeDsc({ call: 'test', from, to });
export const damaged = (frame, ...lost) => ({
  ...frame,
  eccOk: false,
  symbols: frame.symbols.map((symbol, i) => (lost.includes(i) ? null : symbol)),
});

export const anyMmsi = fc.integer({ min: 0, max: 999_999_999 }).map((id) => String(id).padStart(9, '0'));

/** On the grid of a ten-thousandth of a minute that both systems use, and never 0 N 0 E, which DSC distrusts. */
export const anyPosition = fc
  .record({
    lat: fc.integer({ min: -54_000_000, max: 54_000_000 }),
    lon: fc.integer({ min: -108_000_000, max: 108_000_000 }),
  })
  .filter(({ lat, lon }) => lat !== 0 || lon !== 0)
  .map(({ lat, lon }) => ({ lat: lat / 600_000, lon: lon / 600_000 }));

/** An RMC sentence for the ship. */
export function shipAt({ lat, lon }, sogKn = 0, cogDeg = 0) {
  const [north, east] = [degreesMinutes(lat, 'lat', 4), degreesMinutes(lon, 'lon', 4)].map((part) => [
    part.degrees + part.minutes,
    part.hemisphere,
  ]);
  return formatSentence('$GPRMC', ['', 'A', ...north, ...east, sogKn, cogDeg, '', '', '', 'A']);
}
