/** What the station can put under the chart. */
export interface ChartInfo {
  /** The closest zoom for which there may be tiles. Null if there are none at all. */
  maxZoom: number | null;
  attribution: string;
  /** Why the user's file cannot be used. */
  problem: string | null;
}
