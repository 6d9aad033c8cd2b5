"""The database's migrations. Its version is how many have run. Never edit a released one."""

MIGRATIONS = [
    [
        "CREATE TABLE marks (name TEXT PRIMARY KEY, time REAL NOT NULL)",
        "CREATE TABLE counters (name TEXT, labels TEXT, value REAL, PRIMARY KEY (name, labels))",
        """CREATE TABLE tokens (digest TEXT PRIMARY KEY, name TEXT NOT NULL, role TEXT NOT NULL,
            created_at TEXT NOT NULL, revoked_at TEXT)""",
        "CREATE UNIQUE INDEX live_tokens ON tokens (name) WHERE revoked_at IS NULL",
        "CREATE TABLE sessions (digest TEXT PRIMARY KEY, token TEXT NOT NULL, ends REAL NOT NULL)",
        "CREATE TABLE failed_sign_ins (address TEXT NOT NULL, time REAL NOT NULL)",
        """CREATE TABLE jobs (id TEXT PRIMARY KEY, kind TEXT NOT NULL, subject TEXT NOT NULL,
            state TEXT NOT NULL DEFAULT 'queued', progress REAL NOT NULL DEFAULT 0,
            message TEXT NOT NULL DEFAULT '', attempts INTEGER NOT NULL DEFAULT 0,
            not_before REAL NOT NULL DEFAULT 0, queued_at TEXT NOT NULL, ended_at TEXT)""",
        """CREATE TABLE uploads (id INTEGER PRIMARY KEY AUTOINCREMENT, ship TEXT NOT NULL,
            name TEXT NOT NULL, content BLOB NOT NULL)""",
        """CREATE TABLE sources (origin TEXT PRIMARY KEY, ship TEXT, fingerprint TEXT NOT NULL,
            fault TEXT NOT NULL)""",
        """CREATE TABLE builds (id INTEGER PRIMARY KEY, ship TEXT NOT NULL, ended_at TEXT NOT NULL,
            fault TEXT NOT NULL, solved TEXT NOT NULL, moved TEXT NOT NULL)""",
        "CREATE TABLE holds (ship TEXT PRIMARY KEY, fingerprint TEXT NOT NULL)",
        """CREATE TABLE versions (version TEXT PRIMARY KEY, ship TEXT NOT NULL,
            built_at TEXT NOT NULL, fingerprint TEXT NOT NULL)""",
        """CREATE TABLE incidents (id TEXT PRIMARY KEY, name TEXT NOT NULL, ship TEXT NOT NULL,
            opened_at TEXT NOT NULL)""",
        """CREATE TABLE entries (incident TEXT NOT NULL, number INTEGER NOT NULL, replaces INTEGER,
            awaits TEXT, record TEXT NOT NULL, PRIMARY KEY (incident, number),
            UNIQUE (incident, replaces))""",
        *(
            f"""CREATE TRIGGER no_{action} BEFORE {action} ON entries
            BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END"""
            for action in ("update", "delete")
        ),
    ],
]
