-- MariaDB. Payer 503 has no address, like client 3, which does not make the two one person.
CREATE TABLE payer (no INTEGER PRIMARY KEY, mail VARCHAR(80));
CREATE INDEX payer_mail ON payer (mail);
CREATE TABLE invoice (
  no INTEGER PRIMARY KEY,
  payer_no INTEGER NOT NULL REFERENCES payer (no),
  amount DECIMAL(8, 2) NOT NULL);

INSERT INTO payer VALUES
  (501, 'ben@example.org'),
  (502, 'ada@example.org'),
  (503, NULL),
  (504, 'dee@example.org');
INSERT INTO invoice VALUES (1, 502, 120.50), (2, 502, 30.25), (3, 501, 99.99), (4, 503, 7.10),
  (5, 504, 15.75);
