-- The shop on a coordinator that knows two foreign servers, shard_0 and shard_1. An order lives with
-- its lines, so that the shards can join them. The products are all on the first.
CREATE TABLE customer (
  id integer NOT NULL, name varchar(60) NOT NULL, email varchar(80) NOT NULL,
  country varchar(2) NOT NULL, born date NOT NULL) PARTITION BY HASH (id);
CREATE TABLE orders (
  id integer NOT NULL, customer_id integer NOT NULL, placed timestamp NOT NULL,
  status varchar(12) NOT NULL) PARTITION BY HASH (id);
CREATE TABLE order_line (
  order_id integer NOT NULL, line_no integer NOT NULL, product_id integer NOT NULL,
  qty integer NOT NULL) PARTITION BY HASH (order_id);
CREATE FOREIGN TABLE product (
  id integer NOT NULL, title varchar(80) NOT NULL, price numeric(10,2) NOT NULL,
  description text NOT NULL) SERVER shard_0;

CREATE FOREIGN TABLE customer_0 PARTITION OF customer
  FOR VALUES WITH (MODULUS 2, REMAINDER 0) SERVER shard_0 OPTIONS (table_name 'customer');
CREATE FOREIGN TABLE customer_1 PARTITION OF customer
  FOR VALUES WITH (MODULUS 2, REMAINDER 1) SERVER shard_1 OPTIONS (table_name 'customer');

CREATE FOREIGN TABLE orders_0 PARTITION OF orders
  FOR VALUES WITH (MODULUS 2, REMAINDER 0) SERVER shard_0 OPTIONS (table_name 'orders');
CREATE FOREIGN TABLE orders_1 PARTITION OF orders
  FOR VALUES WITH (MODULUS 2, REMAINDER 1) SERVER shard_1 OPTIONS (table_name 'orders');

CREATE FOREIGN TABLE order_line_0 PARTITION OF order_line
  FOR VALUES WITH (MODULUS 2, REMAINDER 0) SERVER shard_0 OPTIONS (table_name 'order_line');
CREATE FOREIGN TABLE order_line_1 PARTITION OF order_line
  FOR VALUES WITH (MODULUS 2, REMAINDER 1) SERVER shard_1 OPTIONS (table_name 'order_line');
