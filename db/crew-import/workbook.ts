/** Reads an xlsx file in a thread that runs this same module, since a damaged one can take any time and any memory. */
import { once } from 'node:events';
import { parentPort, Worker, workerData } from 'node:worker_threads';

type Sheets = { data: unknown[][] }[];

const MOST_MS = 20_000;
const MOST_MB = 256;

export async function readWorkbook(workbook: Uint8Array): Promise<Sheets> {
  const worker = new Worker(new URL(import.meta.url), {
    workerData: { workbook },
    resourceLimits: { maxOldGenerationSizeMb: MOST_MB },
  });
  try {
    const [sheets] = await once(worker, 'message', { signal: AbortSignal.timeout(MOST_MS) });
    return sheets;
  } finally {
    void worker.terminate();
  }
}

if (workerData?.workbook) {
  // The reader for Node streams the archive, and loops for ever on some that are damaged. This one does not.
  const { default: readXlsx } = await import('read-excel-file/universal');
  parentPort?.postMessage(await readXlsx(new Blob([workerData.workbook])));
}
