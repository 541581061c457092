import { Worker } from 'node:worker_threads';
import { Refusal } from '../../app/refusal.ts';
import { capitalised } from '../../protocol/describe.ts';
import { siblingModule } from '../sibling.ts';
import type { Queries } from './queries.ts';
import type { Answer } from './worker.ts';

type Arguments<Name extends keyof Queries> = Parameters<Queries[Name]> extends [unknown, ...infer Rest] ? Rest : never;

/** A long review makes many short-lived objects, and with the usual room spends a third of its time collecting them. */
const resourceLimits = { maxYoungGenerationSizeMb: 192 };

/** Reads the log in a thread of its own, so that no search or export can hold up an alarm. */
export class Archive {
  private readonly folder: string;
  private readonly waiting: PromiseWithResolvers<Uint8Array>[] = [];
  private worker: Worker | null = null;

  constructor(folder: string) {
    this.folder = folder;
    // Started now, so that the first search does not wait for it.
    this.thread();
  }

  /** Gives text as UTF-8, and any other value as JSON. */
  ask<Name extends keyof Queries>(name: Name, ...args: Arguments<Name>): Promise<Uint8Array> {
    const request = Promise.withResolvers<Uint8Array>();
    this.waiting.push(request);
    this.thread().postMessage({ name, args });
    return request.promise;
  }

  private thread(): Worker {
    this.worker ??= new Worker(siblingModule(import.meta.url, 'worker'), { workerData: this.folder, resourceLimits })
      .on('message', (answer: Answer) => {
        const request = this.waiting.shift();
        if ('bytes' in answer) request?.resolve(answer.bytes);
        else request?.reject(new (answer.isRefusal ? Refusal : Error)(capitalised(answer.error)));
      })
      .on('error', (error) => {
        this.worker = null;
        for (const request of this.waiting.splice(0)) request.reject(error);
      });
    return this.worker;
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }
}
