import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Spectrum } from '../../app/schemas/radio.ts';
import { palette } from '../frame/view.ts';

/** A row a second, so that one round of a beacon's bursts fits. */
const ROWS = 60;
/** Above the mean noise: where its own peaks just show, and where a signal is drawn at full strength. */
const SHADE_DB = { from: 3, to: 25 };

/** Each second's peaks, newest on top. Only opacity carries the level, so that it takes the palette's colour. */
export function Waterfall({ spectrum, noiseDbfs }: { spectrum: Spectrum; noiseDbfs: number }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const width = spectrum.peakDbfs.length;

  useEffect(() => {
    const context = canvas.current?.getContext('2d', { willReadFrequently: true });
    if (!context) return;
    context.putImageData(context.getImageData(0, 0, width, ROWS - 1), 0, 1);
    const row = context.createImageData(width, 1);
    for (const [i, dbfs] of spectrum.peakDbfs.entries()) {
      row.data[4 * i + 3] = (255 * (dbfs - noiseDbfs - SHADE_DB.from)) / (SHADE_DB.to - SHADE_DB.from);
    }
    context.putImageData(row, 0, 0);
  }, [spectrum.sequence]);

  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    context.globalCompositeOperation = 'source-in';
    context.fillStyle = getComputedStyle(context.canvas).color;
    context.fillRect(0, 0, width, ROWS);
  }, [spectrum.sequence, palette.value]);

  return <canvas ref={canvas} width={width} height={ROWS} role="img" aria-label="Waterfall, newest on top" />;
}
