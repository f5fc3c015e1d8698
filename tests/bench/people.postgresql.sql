-- The mediation sample's crm, with a million clients. One in 100 has no address, and one in 1,000
-- has the address of the client before.
CREATE TABLE client (id integer PRIMARY KEY, name varchar(40) NOT NULL, email varchar(80));
CREATE TABLE ticket (id integer PRIMARY KEY, client_id integer NOT NULL, subject varchar(80) NOT NULL);
INSERT INTO client SELECT i, 'Client ' || i,
  CASE WHEN i % 100 <> 0 THEN 'p' || (i - (i % 1000 = 8)::int) || '@example.org' END
  FROM generate_series(1, 1000000) i;
INSERT INTO ticket SELECT i, i, 'Ticket ' || i FROM generate_series(1, 1000000) i;
ALTER TABLE ticket ADD FOREIGN KEY (client_id) REFERENCES client (id);
CREATE INDEX client_email ON client (email);
CREATE INDEX client_name ON client (name);
CREATE INDEX ticket_client ON ticket (client_id);
VACUUM ANALYZE;
