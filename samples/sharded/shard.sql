-- The shop's tables as each shard has them. A shard can enforce keys only among its own rows.
CREATE TABLE customer (
  id integer PRIMARY KEY, name varchar(60) NOT NULL, email varchar(80) NOT NULL UNIQUE,
  country varchar(2) NOT NULL, born date NOT NULL);
CREATE TABLE product (
  id integer PRIMARY KEY, title varchar(80) NOT NULL, price numeric(10,2) NOT NULL,
  description text NOT NULL);
CREATE TABLE orders (
  id integer PRIMARY KEY, customer_id integer NOT NULL, placed timestamp NOT NULL,
  status varchar(12) NOT NULL);
CREATE TABLE order_line (
  order_id integer NOT NULL, line_no integer NOT NULL, product_id integer NOT NULL,
  qty integer NOT NULL, PRIMARY KEY (order_id, line_no));
CREATE INDEX orders_customer ON orders (customer_id);
CREATE INDEX order_line_product ON order_line (product_id);
