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
    body TEXT NOT NULL
  ) STRICT;
  CREATE INDEX entries_by_incident ON entries (incident, id);
  CREATE INDEX entries_by_time ON entries (steady_ms);

  -- Routine traffic has the same shape, but stands apart so that pruning it can never touch anything else.
  CREATE TABLE traffic (
    id INTEGER PRIMARY KEY,
    utc_ms INTEGER NOT NULL,
    steady_ms REAL NOT NULL,
    drill INTEGER NOT NULL,
    incident TEXT,
    type TEXT NOT NULL,
    body TEXT NOT NULL
  ) STRICT;

  -- An index of the entries, from which it could be built again.
  CREATE TABLE incidents (
    id TEXT PRIMARY KEY,
    closed INTEGER NOT NULL,
    changed_steady_ms REAL NOT NULL
  ) STRICT;

  CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

  CREATE TABLE crew (
    beacon TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    model TEXT,
    battery_expiry TEXT,
    last_test TEXT,
    last_arming_check TEXT
  ) STRICT;
  `,
];
