// The hot loops, in AssemblyScript. Each `usize` is the address of 32-bit floats unless it says otherwise.
// sdr/dsp/kernels.ts declares what each one does.
export { convertCf32, convertCs8, convertCs16, convertCu8 } from './convert';
export { mix } from './mix';
export { resample } from './resample';
export { powerSpectra } from './spectra';
export { addConstant, sum, sumOfSquares } from './sums';
