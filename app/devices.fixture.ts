import { encodeTagReport } from '../protocol/amrd/encode.ts';
import { aisFrame, HERE, OWN } from '../protocol/messages.fixture.ts';

export const DIVER = '979000001';

export const tagFrame = (from, report = {}) =>
  aisFrame(encodeTagReport(from, { part: 'A', to: OWN, position: HERE, deviceType: 'diver', ...report }), {
    channel: '2006',
  });
