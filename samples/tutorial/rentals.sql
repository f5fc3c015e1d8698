-- A bicycle rental business, as a legacy database might hold it: no foreign keys, and one table
-- with no key at all. Loads in SQLite, PostgreSQL and MariaDB.
CREATE TABLE staff (
  staff_no   INTEGER PRIMARY KEY,
  first_name VARCHAR(30),
  last_name  VARCHAR(30) NOT NULL,
  reports_to INTEGER
);
CREATE TABLE customer (
  id         INTEGER PRIMARY KEY,
  first_name VARCHAR(30),
  last_name  VARCHAR(30) NOT NULL,
  street     VARCHAR(40),
  city       VARCHAR(30),
  zip        VARCHAR(10)
);
CREATE TABLE bike (
  id     INTEGER PRIMARY KEY,
  brand  VARCHAR(20) NOT NULL,
  status VARCHAR(10) NOT NULL,
  gears  INTEGER
);
-- These two have the same shape. The first is a kind of bike; the second is not.
CREATE TABLE electric_bike (
  bike_id  INTEGER PRIMARY KEY,
  range_km INTEGER NOT NULL
);
CREATE TABLE bike_lock (
  bike_id INTEGER PRIMARY KEY,
  grams   INTEGER NOT NULL
);
CREATE TABLE rental (
  id        INTEGER PRIMARY KEY,
  cust_id   INTEGER NOT NULL,
  served_by INTEGER,
  days      INTEGER NOT NULL
);
CREATE TABLE rental_bike (
  rental_id INTEGER NOT NULL,
  bike_id   INTEGER NOT NULL
);

INSERT INTO staff VALUES
  (1, 'Ines', 'Varga', NULL), (2, 'Tomas', 'Reyes', 1), (3, 'Mei', 'Olsen', 2), (4, 'Kofi', 'Brandt', 2);
INSERT INTO customer VALUES
  (1, 'Lena', 'Sato', '4 Mill Lane', 'Eastport', 'EP1'),
  (2, 'Omar', 'Dufresne', '19 Quay Street', 'Eastport', 'EP2'),
  (3, NULL, 'Novak', NULL, 'Hillbury', 'HB7'),
  (4, 'Ruth', 'Adeyemi', '2 Orchard Row', 'Hillbury', 'HB3');
INSERT INTO bike VALUES
  (1, 'Heron', 'available', 3), (2, 'Heron', 'rented', 3), (3, 'Marten', 'rented', 1),
  (4, 'Marten', 'available', 4), (5, 'Swift', 'broken', 2), (6, 'Swift', 'rented', 1);
INSERT INTO electric_bike VALUES (2, 60), (5, 45), (6, 90);
INSERT INTO bike_lock VALUES (1, 900), (3, 1200);
INSERT INTO rental VALUES (1, 1, 3, 2), (2, 2, 4, 1), (3, 1, 3, 4), (4, 3, 2, 1);
INSERT INTO rental_bike VALUES (1, 1), (1, 2), (2, 3), (3, 2), (3, 6), (4, 4);
