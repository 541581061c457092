/**
 * The log's format. Its version, SQLite's `user_version`, is the count of these steps that have been run. A step that
 * has been released is never changed: add another.
 */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE entries (
    id INTEGER PRIMARY KEY,
    utc_ms INTEGER NOT NULL,
    steady_ms REAL NOT NULL,
    drill INTEGER NOT NULL,
    incident TEXT,
    type TEXT NOT NULL,
    body TEXT NOT NULL,
    sender TEXT, -- of an AIS message; null for anything else
    -- By this computer's own clock, which utc_ms is not while a position receiver corrects it.
    written_ms INTEGER NOT NULL DEFAULT (CAST(1000 * unixepoch('subsec') AS INTEGER))
  ) STRICT;
  CREATE INDEX entries_by_incident ON entries (incident, id);
  CREATE INDEX entries_by_time ON entries (steady_ms);
  CREATE INDEX station_entries ON entries (steady_ms) WHERE incident IS NULL;
  CREATE INDEX station_entries_by_type ON entries (type, steady_ms) WHERE incident IS NULL;

  -- Routine traffic has the same shape, but stands apart so that pruning it can never touch anything else.
  CREATE TABLE traffic (
    id INTEGER PRIMARY KEY,
    utc_ms INTEGER NOT NULL,
    steady_ms REAL NOT NULL,
    drill INTEGER NOT NULL,
    incident TEXT,
    type TEXT NOT NULL,
    body TEXT NOT NULL,
    sender TEXT -- of an AIS message; null for anything else
  ) STRICT;
  CREATE INDEX traffic_by_sender ON traffic (sender);

  -- An index of the incidents and tests, which could be built again from the entries and the imports.
  CREATE TABLE incidents (
    id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    casualty TEXT,
    name TEXT,
    drill INTEGER NOT NULL,
    imported INTEGER NOT NULL,
    opened_utc_ms INTEGER NOT NULL,
    closed_utc_ms INTEGER,
    outcome TEXT,
    changed_steady_ms REAL NOT NULL
  ) STRICT;

  CREATE TABLE imports (id TEXT PRIMARY KEY, entries TEXT NOT NULL) STRICT;

  -- The IQ of each burst of an incident or a test, as little-endian 16-bit pairs.
  CREATE TABLE evidence (
    id INTEGER PRIMARY KEY,
    incident TEXT NOT NULL,
    utc_ms INTEGER NOT NULL,
    steady_ms REAL NOT NULL,
    sample_rate_hz REAL NOT NULL,
    centre_hz REAL NOT NULL,
    lead_s REAL NOT NULL,
    running_bytes INTEGER NOT NULL, -- the size of this row's bytes and of all before it
    bytes BLOB NOT NULL
  ) STRICT;
  CREATE INDEX evidence_by_incident ON evidence (incident, steady_ms);

  CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

  CREATE TABLE crew (
    beacon TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    model TEXT,
    battery_expiry TEXT,
    last_test TEXT,
    last_arming_check TEXT,
    bench_verdict TEXT
  ) STRICT;

  -- The last three columns are JSON.
  CREATE TABLE bench_runs (
    id TEXT PRIMARY KEY,
    beacon TEXT,
    started_at TEXT NOT NULL,
    first_fix TEXT,
    summary TEXT NOT NULL,
    report TEXT NOT NULL
  ) STRICT;
  `,
];
