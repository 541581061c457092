/** Where each field lies, in bits from the start of the message. Sections are those of ITU-R M.1371, annex 8. */
import { itdma, selectedState, sotdma } from './communication-state.ts';
import { type Field, flag, group, identity, number, position, text } from './fields.ts';

const speed = (start: number) => number(start, 10, { per: 10, none: 1023 });
const course = (start: number) => number(start, 12, { per: 10, none: 3600, most: 3599 });
const heading = (start: number) => number(start, 9, { none: 511, most: 359 });
const dimensions = (start: number) =>
  group({
    toBowM: number(start, 9),
    toSternM: number(start + 9, 9),
    toPortM: number(start + 18, 6),
    toStarboardM: number(start + 24, 6),
  });
const dayAndTime = (start: number) => ({
  month: number(start, 4, { none: 0, most: 12 }),
  day: number(start + 4, 5, { none: 0 }),
  hour: number(start + 9, 5, { most: 23 }),
  minute: number(start + 14, 6, { most: 59 }),
});

/** The second of the fix is 0 to 59. Above that: 60 not available, 61 typed in, 62 dead reckoning, 63 no fix now. */
export const TIME_STAMP = { notAvailable: 60, fixLost: 63 } as const;
export const NAV_STATUS = { underWay: 0, beaconActive: 14, beaconTest: 15 } as const;

export const HEADER = { type: number(0, 6), repeat: number(6, 2), from: identity(8) };
export const HEADER_BITS = 38;

/** 3.1: messages 1 and 2. */
export const POSITION_REPORT = {
  navStatus: number(38, 4),
  /** As sent: 4.733 times the square root of the degrees a minute. */
  turnIndicator: number(42, 8, { signed: true, none: -128 }),
  sogKn: speed(50),
  accurate: flag(60),
  position: position(61),
  cogDeg: course(116),
  headingDeg: heading(128),
  timeStamp: number(137, 6),
  manoeuvre: number(143, 2, { none: 0 }),
  raim: flag(148),
  communication: sotdma(149),
};
export const POSITION_REPORT_BITS = 168;

/** 3.1: message 3. */
export const SPECIAL_POSITION_REPORT = { ...POSITION_REPORT, communication: itdma(149) };

/** 3.2: messages 4 and 11. */
export const BASE_STATION = {
  utc: group({ year: number(38, 14, { none: 0 }), ...dayAndTime(52), second: number(72, 6, { most: 59 }) }),
  accurate: flag(78),
  position: position(79),
  fixDevice: number(134, 4),
  raim: flag(148),
  communication: sotdma(149),
};

/** 3.3: message 5. */
export const STATIC_AND_VOYAGE = {
  aisVersion: number(38, 2),
  imo: number(40, 30, { none: 0 }),
  callSign: text(70, 7),
  name: text(112, 20),
  shipType: number(232, 8, { none: 0 }),
  dimensions: dimensions(240),
  fixDevice: number(270, 4),
  eta: group(dayAndTime(274)),
  draughtM: number(294, 8, { per: 10, none: 0 }),
  destination: text(302, 20),
  noDisplay: flag(422),
};

/** 3.7: message 9. */
export const AIRCRAFT = {
  altitudeM: number(38, 12, { none: 4095 }),
  sogKn: number(50, 10, { none: 1023 }),
  accurate: flag(60),
  position: position(61),
  cogDeg: course(116),
  timeStamp: number(128, 6),
  barometric: flag(134),
  noDisplay: flag(142),
  assigned: flag(146),
  raim: flag(147),
  communication: selectedState(148),
};

/** 3.10: message 12. */
export const ADDRESSED_TEXT = { sequence: number(38, 2), to: identity(40), retransmitted: flag(70), text: text(72) };

/** 3.12: message 14. */
export const BROADCAST_TEXT_START = 40;
export const BROADCAST_TEXT = { text: text(BROADCAST_TEXT_START) };

const CLASS_B_MOTION = {
  sogKn: speed(46),
  accurate: flag(56),
  position: position(57),
  cogDeg: course(112),
  headingDeg: heading(124),
  timeStamp: number(133, 6),
};

/** 3.16: message 18. */
export const CLASS_B = {
  ...CLASS_B_MOTION,
  carrierSense: flag(141),
  hasDisplay: flag(142),
  hasDsc: flag(143),
  wholeBand: flag(144),
  takesMessage22: flag(145),
  assigned: flag(146),
  raim: flag(147),
  communication: selectedState(148),
};

/** 3.17: message 19. */
export const CLASS_B_EXTENDED = {
  ...CLASS_B_MOTION,
  name: text(143, 20),
  shipType: number(263, 8, { none: 0 }),
  dimensions: dimensions(271),
  fixDevice: number(301, 4),
  raim: flag(305),
  noDisplay: flag(306),
  assigned: flag(307),
};

/** The name of an aid to navigation: 20 characters, and up to 14 more at the end of the message. */
const aidName: Field<string> = {
  read: (bits) => text(0).read(Uint8Array.from([...bits.subarray(43, 163), ...bits.subarray(272)])),
};

/** 3.19: message 21. */
export const AID_TO_NAVIGATION = {
  aidType: number(38, 5),
  name: aidName,
  accurate: flag(163),
  position: position(164),
  dimensions: dimensions(219),
  fixDevice: number(249, 4),
  timeStamp: number(253, 6),
  offPosition: flag(259),
  aidStatus: number(260, 8),
  raim: flag(268),
  virtual: flag(269),
  assigned: flag(270),
};

/** 3.22: message 24, whose part number chooses among the layouts. */
export const STATIC_PART = number(38, 2);
export const STATIC_A = { name: text(40, 20) };
export const STATIC_A_BITS = 160;
const STATIC_B_COMMON = {
  shipType: number(40, 8, { none: 0 }),
  maker: text(48, 3),
  model: number(66, 4),
  serial: number(70, 20),
  callSign: text(90, 7),
  fixDevice: number(162, 4),
};
export const STATIC_B = { ...STATIC_B_COMMON, dimensions: dimensions(132) };
/** A parent ship's craft gives that ship's identity in place of its own size. */
export const STATIC_B_CRAFT = { ...STATIC_B_COMMON, parentShip: identity(132) };

/** 3.25: message 27. */
export const LONG_RANGE = {
  accurate: flag(38),
  raim: flag(39),
  navStatus: number(40, 4),
  position: position(44, 18, 600),
  sogKn: number(79, 6, { none: 63 }),
  cogDeg: number(85, 9, { none: 511, most: 359 }),
  delayed: flag(94),
};
