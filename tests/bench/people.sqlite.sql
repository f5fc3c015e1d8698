-- The mediation sample's archive, with a million members and no statistics.
CREATE TABLE member (card INTEGER PRIMARY KEY, address TEXT, joined INTEGER NOT NULL);
INSERT INTO member SELECT value, 'p' || value || '@example.org', 1990 + value % 30
  FROM generate_series(1, 1000000);
CREATE INDEX member_address ON member (address);
