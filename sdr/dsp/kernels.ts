import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** A byte offset into a workspace's memory: the `byteOffset` of an array that it gave out. */
export type Address = number;

type Convert = (bytes: Address, count: number, re: Address, im: Address) => void;

/** The WebAssembly SIMD loops of sdr/kernels. A count of samples or taps is always a multiple of four. */
export interface Kernels {
  /** Interleaved samples to separate I and Q, with full scale at 1. */
  convertCu8: Convert;
  convertCs8: Convert;
  convertCs16: Convert;
  /** Also turns NaN, infinite and absurdly large values into 0. */
  convertCf32: Convert;
  /** Multiplies sample n by exp(j (phase + n step)). */
  mix(re: Address, im: Address, count: number, phase: number, step: number, outRe: Address, outIm: Address): void;
  /**
   * Output n is the product of one row of taps with the input from position `fraction + n step` on. The position is
   * rounded to a multiple of 1 / phases, and what is left after the point picks the row.
   */
  resample(
    input: Address,
    fraction: number,
    step: number,
    taps: Address,
    tapCount: number,
    phases: number,
    output: Address,
    count: number,
  ): void;
  /** Four 128-point power spectra, laid out as `Spectrometer.measure` describes. */
  powerSpectra(re: Address, im: Address, hop: number, window: Address, powers: Address): void;
  sum(values: Address, count: number): number;
  sumOfSquares(values: Address, count: number): number;
  addConstant(values: Address, count: number, constant: number): void;
  /**
   * In each of four spectra, finds the bin that is most like the carrier of an AIS training sequence. Writes the four
   * shares of the nearby power that are in its three lines, then the four bins.
   */
  findTrainingLines(powers: Address, firstBin: number, lastBin: number, result: Address): void;
  /**
   * The squared size of the correlation with a template of interleaved I and Q, at `count` offsets; then the same for
   * the template's mirror image.
   */
  matchTemplate(re: Address, im: Address, count: number, template: Address, length: number, result: Address): void;
  /** The forward pass of `GmskTrellis`, which describes the arrays. */
  runGmskTrellis(
    re: Address,
    im: Address,
    bitCount: number,
    model: Address,
    keep: number,
    known: Address,
    knownCount: number,
    metrics: Address,
    margins: Address,
  ): void;
  // The steps of `ToneTrellis`, which describes the arrays.
  matchTones(re: Address, im: Address, bitCount: number, templates: Address, matches: Address): void;
  gainsBySize(matches: Address, bitCount: number, gains: Address): void;
  gainsInPhase(matches: Address, bitCount: number, carrier: Address, gains: Address): void;
  runToneTrellis(gains: Address, bitCount: number, slipCost: number, scores: Address): number;
  decideTones(
    gains: Address,
    bitCount: number,
    slipCost: number,
    scores: Address,
    margins: Address,
    branches: Address,
  ): void;
}

/** 16 MB, several times what four channels need. It cannot grow, since that would detach every array given out. */
const MEMORY_PAGES = 256;
/** The kernels' own constants lie below this. */
const FIRST_FREE_ADDRESS = 65_536;
const CACHE_LINE_BYTES = 64;

let compiled: WebAssembly.Module | undefined;

/** The kernels with a memory of their own, from which blocks take their buffers once, when they are built. */
export class Workspace {
  readonly kernels: Kernels;
  private readonly memory = new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES });
  private free: Address = FIRST_FREE_ADDRESS;

  constructor() {
    compiled ??= new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve('#kernels')));
    this.kernels = new WebAssembly.Instance(compiled, { env: { memory: this.memory } }).exports as unknown as Kernels;
  }

  bytes(count: number): Uint8Array {
    const bytes = new Uint8Array(this.memory.buffer, this.free, count);
    this.free += Math.ceil(count / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    return bytes;
  }

  floats(count: number): Float32Array {
    return new Float32Array(this.memory.buffer, this.bytes(4 * count).byteOffset, count);
  }

  floatsFrom(values: ArrayLike<number>): Float32Array {
    const floats = this.floats(values.length);
    floats.set(values);
    return floats;
  }
}

export function roundUpToFour(count: number): number {
  return 4 * Math.ceil(count / 4);
}
