import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { RecordingError } from './recording.ts';

export const STANDARD_INPUT = '-';
/** The pause before asking a non-blocking pipe again: too short to add delay, too long to spin. */
const RETRY_MS = 10;

const OPEN_PROBLEMS: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path.',
  ENOTDIR: 'there is no such file. Check the path.',
  EACCES: 'this user may not read it. Change its permissions.',
};

/** Reads a file or a pipe from front to back, and can look ahead in either. */
export class ByteReader {
  /** Null for a pipe. */
  readonly sizeBytes: number | null;
  position = 0;
  private descriptor: number | null;
  private ahead: Buffer = Buffer.alloc(0);

  constructor(path: string) {
    try {
      this.descriptor = path === STANDARD_INPUT ? 0 : openSync(path, 'r');
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      throw new RecordingError(OPEN_PROBLEMS[code] ?? `it cannot be opened (${code}). Check the path.`);
    }
    const stats = fstatSync(this.descriptor);
    this.sizeBytes = stats.isFile() ? stats.size : null;
    if (stats.isDirectory()) {
      this.close();
      throw new RecordingError('it is a folder. Name the recordings inside it.');
    }
  }

  /** The next bytes, left unread: up to `most`, waiting for no more than `least`. Fewer only at the end. */
  peek(least: number, most = least): Buffer {
    while (this.ahead.length < least) {
      const more = Buffer.allocUnsafe(most - this.ahead.length);
      const count = this.readOnce(more, null);
      if (count === 0) break;
      this.ahead = Buffer.concat([this.ahead, more.subarray(0, count)]);
    }
    return this.ahead.subarray(0, most);
  }

  /** Bytes from anywhere in a file, without moving. A pipe gives none. */
  peekAt(position: number, count: number): Buffer {
    const bytes = Buffer.alloc(count);
    return bytes.subarray(0, this.sizeBytes !== null && position < this.sizeBytes ? this.readOnce(bytes, position) : 0);
  }

  take(count: number): Buffer {
    const bytes = Buffer.alloc(count);
    return bytes.subarray(0, this.fill(bytes));
  }

  skip(count: number): void {
    const scrap = Buffer.allocUnsafe(Math.min(count, 65_536));
    for (let left = count, got = 1; left > 0 && got > 0; left -= got) got = this.read(scrap.subarray(0, left));
  }

  /** Reads what is at hand, and gives the count: 0 only at the end. */
  read(into: Uint8Array): number {
    const buffered = this.ahead.copy(into);
    this.ahead = this.ahead.subarray(buffered);
    const count = buffered || this.readOnce(into, null);
    this.position += count;
    return count;
  }

  /** Reads until the array is full or the input ends, and gives the count. */
  fill(into: Uint8Array): number {
    let filled = 0;
    for (let got = 1; filled < into.length && got > 0; filled += got) got = this.read(into.subarray(filled));
    return filled;
  }

  close(): void {
    if (this.descriptor) closeSync(this.descriptor);
    this.descriptor = null;
  }

  private readOnce(into: Uint8Array, position: number | null): number {
    while (this.descriptor !== null) {
      try {
        return readSync(this.descriptor, into, 0, into.length, position);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        // Windows reports the end of a pipe as an error.
        if (code === 'EOF') break;
        if (code !== 'EAGAIN') throw new RecordingError(`reading failed (${code}). Check the disk, or copy the file.`);
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
      }
    }
    return 0;
  }
}
