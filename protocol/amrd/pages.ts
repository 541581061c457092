/** The extended data pages of message 30, part A: a page number of three bits, then ten bits of data. */
import { flag, named, number, readLayout, type Values, type WritableField, writeLayout } from '../ais/fields.ts';

const SENSOR_STATES = [null, 'rising', 'falling', 'steady', null, null, 'degraded', 'inoperative'] as const;
const PROPULSION = [
  'propelled',
  'autonomous on a set course, under 3 kn',
  'autonomous and variable, under 3 kn',
  'autonomous and variable, over 3 kn',
  'autonomous on a set course, over 3 kn',
  'remotely operated, under 3 kn',
  'remotely operated, over 3 kn',
  'tethered',
] as const;

/** A flag that says whether there is one, then one of eight points of the compass. */
function direction(start: number): WritableField<number> {
  const [given, point] = [flag(start), number(start + 1, 3, { per: 1 / 45 })];
  return {
    read: (bits) => (given.read(bits) ? Math.round(point.read(bits) ?? 0) : null),
    write(bits, value) {
      given.write(bits, value !== null);
      point.write(bits, value);
    },
  };
}

/** Tables 5 to 8 of the draft's annex 2. */
const pageLayouts = (at: number) => ({
  0: {
    sensor1: named(at, 3, SENSOR_STATES),
    sensor2: named(at + 3, 3, SENSOR_STATES),
    sensor3: named(at + 6, 3, SENSOR_STATES),
  },
  1: { erratic: flag(at), propulsion: named(at + 1, 3, PROPULSION), directionDeg: direction(at + 4) },
  2: { unit: number(at, 6, { none: 0 }) },
  /** The maker's own on page 7. Pages 3 to 6 are reserved. */
  other: { data: number(at, 10) },
});

type Layouts = ReturnType<typeof pageLayouts>;

export type DataPage =
  | ({ page: 0 } & Values<Layouts[0]>)
  | ({ page: 1 } & Values<Layouts[1]>)
  | ({ page: 2 } & Values<Layouts[2]>)
  | ({ page: 3 | 4 | 5 | 6 | 7 } & Values<Layouts['other']>);

export function dataPage(start: number): WritableField<DataPage> {
  const [pageNumber, layouts] = [number(start, 3), pageLayouts(start + 3)];
  const layoutOf = (page: number): Record<string, WritableField<unknown>> =>
    page === 0 || page === 1 || page === 2 ? layouts[page] : layouts.other;
  return {
    read(bits) {
      const page = pageNumber.read(bits);
      return page === null || layouts.other.data.read(bits) === null
        ? null
        : (Object.assign({ page }, readLayout(layoutOf(page), bits)) as DataPage);
    },
    write(bits, value) {
      if (!value) return;
      pageNumber.write(bits, value.page);
      writeLayout(layoutOf(value.page), bits, value);
    },
  };
}

/** Empty for a page that says nothing, as one of all zeros does. */
export function describePage(page: DataPage): string {
  if (page.page === 0) {
    return [page.sensor1, page.sensor2, page.sensor3]
      .flatMap((state, i) => (state ? `sensor ${i + 1} ${state}` : []))
      .join(', ');
  }
  if (page.page === 1) {
    const heading = page.directionDeg !== null && `towards ${String(page.directionDeg).padStart(3, '0')}°`;
    return [page.erratic && 'working erratically', page.propulsion, heading].filter(Boolean).join(', ');
  }
  if (page.page === 2) return page.unit === null ? '' : `unit ${page.unit}`;
  return `${page.page === 7 ? "maker's data" : `page ${page.page} data`} ${page.data}`;
}
