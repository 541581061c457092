/** Who the ship is in a drill, where the user has not said. */
export const DRILL_SHIP = { mmsi: '235000001', group: '023500001' } as const;
