/** Maritime identities (ITU-R M.585). */

/** Nine digits. */
export type Mmsi = string;

export type BeaconKind = 'mob' | 'sart' | 'epirb';

const BEACON_PREFIXES: Readonly<Record<string, BeaconKind>> = { '970': 'sart', '972': 'mob', '974': 'epirb' };

export function toMmsi(value: number): Mmsi {
  return String(value).padStart(9, '0');
}

/** Null for anything but a locating beacon. A group B tag (979) is not one. */
export function beaconKind(id: Mmsi | null): BeaconKind | null {
  return id?.length === 9 ? (BEACON_PREFIXES[id.slice(0, 3)] ?? null) : null;
}

export function isTag(id: Mmsi | null): boolean {
  return id?.startsWith('979') ?? false;
}

export function isCoastStation(id: Mmsi | null): boolean {
  return /^00[2-7]\d{6}$/.test(id ?? '');
}

export function isGroup(id: string): boolean {
  return /^0[2-7]\d{7}$/.test(id);
}

/** A ship, a coast station, a hand-held set or a parent ship's craft: an identity that may answer a call. */
export function isStation(id: string): boolean {
  return /^(?:[2-7]\d{8}|00[2-7]\d{6}|8[2-7]\d{7}|98[2-7]\d{6})$/.test(id);
}
