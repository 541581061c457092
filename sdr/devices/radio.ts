/** What every driver offers. A radio that has failed is never repaired: it is closed, and opened afresh. */

/** The message is one line with the cause and the cure. */
export class RadioError extends Error {}

export interface Tuning {
  sampleRateHz: number;
  centreHz: number;
  /** Null for automatic gain. */
  gainDb: number | null;
  /** Power on the aerial socket. */
  biasTee: boolean;
  /** The HackRF's RF amplifier. */
  amplifier: boolean;
}

export interface SampleSink {
  /** Whole samples, in a buffer of their own that the sink may keep or transfer. */
  samples(bytes: Uint8Array<ArrayBuffer>): void;
  /** About this many samples never left the radio. */
  lost(sampleCount: number): void;
  failed(error: Error): void;
}

export interface RadioIdentity {
  /** For people, such as "RTL-SDR on port 1-2". */
  label: string;
  /** What its crystal's error is stored under. */
  key: string;
  /** Model, and tuner or firmware. */
  hardware: string;
  usbPort: string | null;
}

/** Signed 8-bit I and Q, ready for the converter. */
export interface Burst {
  sampleRateHz: number;
  centreHz: number;
  bytes: Uint8Array;
}

/** Calls may overlap: each driver carries them out in turn. */
export interface Radio {
  readonly identity: RadioIdentity;
  start(tuning: Tuning, sink: SampleSink): Promise<void>;
  /** Gives the seconds of samples, still to come, that may be from the old frequency. */
  tune(centreHz: number): Promise<number>;
  setGain(gainDb: number | null): Promise<void>;
  /** Stops receiving, sends the burst, and receives again. Absent where the radio cannot do so safely. */
  transmit?: (burst: Burst, gainDb: number) => Promise<void>;
  /** Never rejects. */
  close(): Promise<void>;
}

/** Gives a function that runs tasks one after another, whatever became of the one before. */
export function inTurn(): <Result>(task: () => Promise<Result>) => Promise<Result> {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task);
    last = result.catch(() => {});
    return result;
  };
}
