/** A running watch: the log, the station, its sources and its server, wired together. */

import { logFailure } from '../app/alerts/station-alerts.ts';
import type { Settings } from '../app/schemas/settings.ts';
import type { State } from '../app/schemas/state.ts';
import { Station } from '../app/station.ts';
import { SECOND_MS } from '../app/time.ts';
import { BenchRuns } from '../db/bench-runs.ts';
import { importCrew } from '../db/crew-import/import-crew.ts';
import { lockFolder } from '../db/database.ts';
import { openWatchLog } from '../db/watch-log.ts';
import { Archive } from './archive/archive.ts';
import { benchRoutes } from './bench/routes.ts';
import { Commands } from './commands.ts';
import { outliveFaults } from './faults.ts';
import { HostSound } from './host-sound.ts';
import { Outputs } from './outputs/outputs.ts';
import { apiRoutes } from './server/api.ts';
import { reviewRoutes } from './server/review-routes.ts';
import { LocalServer } from './server/server.ts';
import { Tiles } from './server/tiles.ts';
import { Uploads } from './server/uploads.ts';
import { isDrillSpec, SourceSet } from './sources/source-set.ts';
import { parseSourceSpec, type SourceSpec } from './sources/spec.ts';
import { StateFeed } from './state-feed.ts';
import { systemClock } from './system-clock.ts';
import { UsageError } from './usage-error.ts';

export interface WatchOptions {
  dataDir: string;
  /** The folder is to be removed afterwards. */
  throwAway: boolean;
  /** Null to use the stored sources, and to look for radios if none is among them. */
  sources: SourceSpec[] | null;
  overrides: Partial<Settings>;
  port: number | undefined;
  warn(problem: string): void;
}

export interface Watch {
  /** The page, with its token. */
  url: string;
  api: string;
  token: string;
  subscribe(listener: (state: State) => void): void;
  stop(): Promise<void>;
}

export async function startWatch(options: WatchOptions): Promise<Watch> {
  const undo: (() => unknown)[] = [];
  const stop = async () => {
    for (const step of undo.splice(0).reverse()) await step();
  };
  try {
    return { ...(await assemble(options, (step) => undo.push(step))), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function assemble(options: WatchOptions, onStop: (step: () => unknown) => void): Promise<Omit<Watch, 'stop'>> {
  const { dataDir, sources: given } = options;
  onStop(lockFolder(dataDir));
  const { database, store, warning } = openWatchLog(dataDir);
  onStop(() => database.close());
  const archive = new Archive(dataDir);
  onStop(() => archive.close());

  const benchRuns = new BenchRuns(database);

  const feed = new StateFeed(() => station.state());
  const liveSources = given && { sources: given.filter((spec) => !isDrillSpec(spec)).map(({ text }) => text) };
  const station: Station = new Station({
    clock: systemClock(store.lastStamp()),
    random: Math.random,
    store,
    benchStore: benchRuns,
    overrides: { ...options.overrides, ...liveSources },
    expectsRadio: given === null,
    throwAway: options.throwAway,
    onChange: () => feed.changed(),
    onForward: (entry) => outputs.forward(entry),
    onDrillEnded: () => void sources.stopDrills(),
  });
  onStop(() => station.stop());
  if (warning) {
    options.warn(warning);
    station.raiseHostAlert(logFailure('log-opening', warning));
  }
  const outputs = new Outputs(station);
  onStop(() => outputs.stop());
  await outputs.nmea.configure(station.settings.current.outputs);
  const tiles = new Tiles(() => station.settings.current);
  onStop(() => tiles.close());

  const uploads = new Uploads();
  onStop(() => uploads.clear());
  const sources = new SourceSet({
    station,
    dataDir,
    discovers: given === null,
    intercept: (sentence) => outputs.nmea.intercept(sentence),
  });
  onStop(() => sources.stop());
  const commands = new Commands(station, sources);
  const state = () => station.state();
  const routes = apiRoutes({
    state,
    execute: (command) => commands.execute(command),
    importCrew: (bytes, dates) => importCrew(store, bytes, { dates }).finally(() => station.tick()),
    homingAudio: (incident, from) => station.homingAudio(incident, from),
    uploads,
    tiles,
  });
  const server = new LocalServer(
    { ...routes, ...reviewRoutes(archive), ...benchRoutes(station.bench, benchRuns) },
    state,
  );
  await server.listen(options.port);
  onStop(() => server.close());

  for (const spec of (given ?? []).filter(isDrillSpec)) sources.startDrill(spec);
  const [problem] = await sources.configure(given ?? station.settings.current.sources.map(parseSourceSpec));
  // A stored link that is down is shown on the page, where it can be mended, and is tried again.
  if (problem && given) throw new UsageError(problem);

  const hostSound = new HostSound(options.warn);
  onStop(() => hostSound.stop());
  feed.subscribe((current) => {
    // The page and the sound come first, so that no fault in an output can keep an alarm from them.
    server.publish(current);
    hostSound.play(server.hasAudiblePage ? null : current.sound);
    outputs.update(current);
    sources.measure(current.bench?.beacon ?? null);
  });
  const ticker = setInterval(() => station.tick(), SECOND_MS);
  onStop(() => {
    clearInterval(ticker);
    feed.close();
  });
  onStop(outliveFaults(station, options.warn));
  const { origin, token } = server;
  return {
    url: `${origin}/#token=${token}`,
    api: `${origin}/api`,
    token,
    subscribe: (listener) => feed.subscribe(listener),
  };
}
