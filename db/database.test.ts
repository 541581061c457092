import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { DEFAULT_SETTINGS } from '../app/schemas/settings.ts';
import { report } from '../protocol/messages.fixture.ts';
import { LOG_FILE, lockFolder, openDatabase } from './database.ts';
import { SqliteStore } from './sqlite-store.ts';

let folder = '';
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'mobwatch-test-'));
});
afterEach(() => rmSync(folder, { recursive: true }));

const entry = (steadyMs, incident, body) => ({ utcMs: 1000 + steadyMs, steadyMs, drill: false, incident, ...body });
const opened = (steadyMs, id) =>
  entry(steadyMs, id, { type: 'opened', key: id, casualty: null, kind: 'mob', own: null });
const closed = (steadyMs, id) =>
  entry(steadyMs, id, { type: 'closed', outcome: 'other', note: "'); DROP TABLE entries; --", own: null });
const message = (steadyMs, role) =>
  entry(steadyMs, null, {
    type: 'message',
    role,
    frame: report('972000001'),
    signal: null,
    sentences: null,
    source: 'radio',
  });

describe('the log', () => {
  it('is written ahead and synced in full, also after routine traffic', () => {
    const database = openDatabase(folder);
    new SqliteStore(database).append([message(1, 'routine')], false);
    expect(['journal_mode', 'synchronous'].map((name) => database.pragma(name, { simple: true }))).toEqual(['wal', 2]);
  });

  it('gives back open and lately changed incidents whole, with recent tests', () => {
    const kept = [opened(1, 'open'), opened(2, 'lately'), closed(150, 'lately'), message(160, 'test')];
    const left = [opened(3, 'old'), closed(4, 'old'), message(5, 'test'), message(170, 'routine')];
    const first = openDatabase(folder);
    new SqliteStore(first).append([...left, ...kept], true);
    first.close();
    const store = new SqliteStore(openDatabase(folder));
    expect([store.entriesInUse(100), store.lastStamp()]).toEqual([
      kept,
      { utcMs: expect.closeTo(Date.now(), -6), steadyMs: 160 },
    ]);
  });

  it('keeps settings, and passes over one that is not valid', () => {
    const store = new SqliteStore(openDatabase(folder));
    store.saveSettings({ ...DEFAULT_SETTINGS, mmsi: 'nonsense', transmit: true });
    expect(store.loadSettings()).toEqual({ ...DEFAULT_SETTINGS, transmit: true });
  });

  it('is refused, and left untouched, when a newer version wrote it', () => {
    const database = openDatabase(folder);
    database.pragma('user_version = 99');
    database.close();
    const before = readFileSync(join(folder, LOG_FILE));
    expect(() => openDatabase(folder)).toThrow(/newer mobwatch/);
    expect(readFileSync(join(folder, LOG_FILE)).equals(before)).toBe(true);
  });

  it('serves one watch at a time', () => {
    const release = lockFolder(folder);
    expect(() => lockFolder(folder)).toThrow(/already on watch/);
    release();
    expect(() => lockFolder(folder)()).not.toThrow();
  });
});
