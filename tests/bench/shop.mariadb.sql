-- Same data as shop.postgresql.sql, for MariaDB: mariadb shop < shop.mariadb.sql
CREATE TABLE customer (
  id integer PRIMARY KEY, name varchar(60) NOT NULL, email varchar(80) NOT NULL UNIQUE,
  country varchar(2) NOT NULL, born date NOT NULL);
CREATE TABLE product (
  id integer PRIMARY KEY, title varchar(80) NOT NULL, price numeric(10,2) NOT NULL, description text NOT NULL);
CREATE TABLE orders (
  id integer PRIMARY KEY, customer_id integer NOT NULL REFERENCES customer(id),
  placed datetime NOT NULL, status varchar(12) NOT NULL);
CREATE TABLE order_line (
  order_id integer NOT NULL REFERENCES orders(id), line_no integer NOT NULL,
  product_id integer NOT NULL REFERENCES product(id), qty integer NOT NULL,
  PRIMARY KEY (order_id, line_no));
SET foreign_key_checks = 0;
INSERT INTO customer SELECT seq, concat('Customer ', seq), concat('customer', seq, '@example.org'),
  substr('DEFRITESNLSEPLUSGBJP', 1 + 2 * (seq % 10), 2), date '1950-01-01' + INTERVAL (seq * 37) % 20000 DAY
  FROM seq_1_to_50000;
INSERT INTO product SELECT seq, concat('Product ', seq), (100 + (seq * 7919) % 99900) / 100.0,
  concat('Description of product ', seq, ': a sturdy, well-made item for everyday use at home, at work or on the road.')
  FROM seq_1_to_20000;
INSERT INTO orders SELECT seq, 1 + (seq * 7919) % 50000, timestamp '2020-01-01 00:00:00' + INTERVAL seq * 613 SECOND,
  elt(1 + (seq DIV 7) % 5, 'new', 'paid', 'shipped', 'delivered', 'cancelled')
  FROM seq_1_to_200000;
INSERT INTO order_line SELECT o.seq, n.seq, 1 + ((o.seq * 3 + n.seq) * 104729) % 20000, 1 + (o.seq + n.seq) % 9
  FROM seq_1_to_200000 o, seq_1_to_3 n ORDER BY 1, 2;
ANALYZE TABLE customer, product, orders, order_line;
