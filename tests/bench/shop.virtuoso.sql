-- Same data as shop.postgresql.sql, in Virtuoso's own tables, and its direct view as a Linked Data
-- View under http://ex.org/.
CREATE TABLE DB.DBA.customer (id integer PRIMARY KEY, name varchar(60) NOT NULL,
  email varchar(80) NOT NULL, country varchar(2) NOT NULL, born date NOT NULL);
CREATE TABLE DB.DBA.product (id integer PRIMARY KEY, title varchar(80) NOT NULL,
  price numeric(10,2) NOT NULL, description varchar NOT NULL);
CREATE TABLE DB.DBA.orders (id integer PRIMARY KEY, customer_id integer NOT NULL,
  placed datetime NOT NULL, status varchar(12) NOT NULL);
CREATE TABLE DB.DBA.order_line (order_id integer NOT NULL, line_no integer NOT NULL,
  product_id integer NOT NULL, qty integer NOT NULL, PRIMARY KEY (order_id, line_no));

CREATE PROCEDURE fill_shop () {
  declare i, n integer;
  log_enable (2);
  for (i := 1; i <= 50000; i := i + 1)
    INSERT INTO DB.DBA.customer VALUES (i, sprintf ('Customer %d', i), sprintf ('customer%d@example.org', i),
      substring ('DEFRITESNLSEPLUSGBJP', 1 + 2 * mod (i, 10), 2),
      dateadd ('day', mod (i * 37, 20000), cast ('1950-01-01' AS date)));
  for (i := 1; i <= 20000; i := i + 1)
    INSERT INTO DB.DBA.product VALUES (i, sprintf ('Product %d', i), (100 + mod (i * 7919, 99900)) / 100.0,
      sprintf ('Description of product %d: a sturdy, well-made item for everyday use at home, at work or on the road.', i));
  for (i := 1; i <= 200000; i := i + 1) {
    INSERT INTO DB.DBA.orders VALUES (i, 1 + mod (i * 7919, 50000),
      dateadd ('second', i * 613, cast ('2020-01-01 00:00:00' AS datetime)),
      aref (vector ('new', 'paid', 'shipped', 'delivered', 'cancelled'), mod (i / 7, 5)));
    for (n := 1; n <= 3; n := n + 1)
      INSERT INTO DB.DBA.order_line VALUES (i, n, 1 + mod ((i * 3 + n) * 104729, 20000), 1 + mod (i + n, 9));
  }
};
fill_shop ();

CREATE UNIQUE INDEX customer_email ON DB.DBA.customer (email);
CREATE INDEX orders_customer ON DB.DBA.orders (customer_id);
CREATE INDEX order_line_product ON DB.DBA.order_line (product_id);
GRANT SELECT ON DB.DBA.customer TO "SPARQL";
GRANT SELECT ON DB.DBA.product TO "SPARQL";
GRANT SELECT ON DB.DBA.orders TO "SPARQL";
GRANT SELECT ON DB.DBA.order_line TO "SPARQL";

SPARQL PREFIX v: <http://ex.org/view#>
CREATE IRI CLASS v:customer "http://ex.org/customer/id=%d" (IN id integer NOT NULL) .
CREATE IRI CLASS v:product "http://ex.org/product/id=%d" (IN id integer NOT NULL) .
CREATE IRI CLASS v:orders "http://ex.org/orders/id=%d" (IN id integer NOT NULL) .
CREATE IRI CLASS v:line "http://ex.org/order_line/order_id=%d\u003Bline_no=%d"
  (IN order_id integer NOT NULL, IN line_no integer NOT NULL) . ;

SPARQL PREFIX v: <http://ex.org/view#> PREFIX x: <http://ex.org/> PREFIX c: <http://ex.org/customer#>
PREFIX p: <http://ex.org/product#> PREFIX o: <http://ex.org/orders#> PREFIX l: <http://ex.org/order_line#>
ALTER QUAD STORAGE virtrdf:DefaultQuadStorage
FROM DB.DBA.customer AS tc FROM DB.DBA.product AS tp FROM DB.DBA.orders AS tr FROM DB.DBA.order_line AS tl
{
  CREATE v:shop AS GRAPH IRI ("http://ex.org/") OPTION (EXCLUSIVE) {
    v:customer (tc.id) a x:customer ; c:id tc.id ; c:name tc.name ; c:email tc.email ;
      c:country tc.country ; c:born tc.born .
    v:product (tp.id) a x:product ; p:id tp.id ; p:title tp.title ; p:price tp.price ;
      p:description tp.description .
    v:orders (tr.id) a x:orders ; o:id tr.id ; o:customer_id tr.customer_id ; o:placed tr.placed ;
      o:status tr.status ; o:ref-customer_id v:customer (tr.customer_id) .
    v:line (tl.order_id, tl.line_no) a x:order_line ; l:order_id tl.order_id ; l:line_no tl.line_no ;
      l:product_id tl.product_id ; l:qty tl.qty ; l:ref-order_id v:orders (tl.order_id) ;
      l:ref-product_id v:product (tl.product_id) .
  }
};
CHECKPOINT;
