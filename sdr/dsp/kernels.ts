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
