import type { JSX } from 'preact';

/** The circle and cross of a locating device (IMO SN.1/Circ.243), about the origin. */
export function CircleAndCross({ radius }: { radius: number }): JSX.Element {
  const arm = radius * Math.SQRT1_2;
  return (
    <>
      <circle r={radius} />
      <path d={`M${-arm} ${-arm}L${arm} ${arm}M${arm} ${-arm}L${-arm} ${arm}`} />
    </>
  );
}

export function BeaconSymbol({ size }: { size: number }): JSX.Element {
  return (
    <svg class="beacon-symbol" width={size} height={size} viewBox="-12 -12 24 24" aria-hidden="true">
      <CircleAndCross radius={10} />
    </svg>
  );
}
