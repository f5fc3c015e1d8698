-- PostgreSQL. The address may be missing, and nothing keeps two clients from sharing one.
CREATE TABLE client (id INTEGER PRIMARY KEY, name VARCHAR(40) NOT NULL, email VARCHAR(80));
CREATE INDEX client_email ON client (email);
CREATE TABLE ticket (
  id INTEGER PRIMARY KEY,
  client_id INTEGER NOT NULL REFERENCES client (id),
  subject VARCHAR(80) NOT NULL);

INSERT INTO client VALUES
  (1, 'Ada Lund', 'ada@example.org'),
  (2, 'Ben Okafor', 'ben@example.org'),
  (3, 'Cy Moreau', NULL),
  (4, 'Ada Lund', 'ada@example.org');
INSERT INTO ticket VALUES
  (10, 1, 'Lost password'),
  (11, 2, 'Wrong address'),
  (12, 3, 'No reply'),
  (13, 4, 'Late parcel');
