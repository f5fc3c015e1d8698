-- SQLite.
CREATE TABLE member (card INTEGER PRIMARY KEY, address TEXT UNIQUE, joined INTEGER NOT NULL);

INSERT INTO member VALUES (7001, 'ada@example.org', 1998), (7002, 'eve@example.org', 2004);
