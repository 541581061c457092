// The hot loops, in AssemblyScript. Each `usize` is the address of 32-bit floats unless it says otherwise.
// sdr/dsp/kernels.ts declares what each one does.

export { findTrainingLines, matchTemplate } from './ais-search';
export { runGmskTrellis } from './ais-trellis';
export { convertCf32, convertCs8, convertCs16, convertCu8 } from './convert';
export { decideTones, gainsBySize, gainsInPhase, matchTones, runToneTrellis } from './dsc-trellis';
export { mix } from './mix';
export { resample } from './resample';
export { powerSpectra } from './spectra';
export { addConstant, sum, sumOfSquares } from './sums';
