-- Makes BSBM's 100 products into 10,000, for PostgreSQL. Each copy has producers, a vendor and a
-- rating site of its own; ten copies share their types and features. Vendors are in GB, US and DE.
CREATE TEMPORARY TABLE copies AS SELECT c, c / 10 AS g FROM generate_series(1, 99) c;
CREATE TEMPORARY TABLE groups AS SELECT g FROM generate_series(1, 9) g;

INSERT INTO productfeature SELECT nr + 1000 * g, label, comment, publisher, publishDate
  FROM groups, productfeature ORDER BY 1;
INSERT INTO producttype SELECT nr + 100 * g, label, comment, parent + 100 * g, publisher, publishDate
  FROM groups, producttype ORDER BY 1;
INSERT INTO producer SELECT nr + 3 * c, label, comment, homepage, country, publisher + 3 * c, publishDate
  FROM copies, producer ORDER BY 1;
INSERT INTO product SELECT nr + 100 * c, label || ' ' || c, comment, producer + 3 * c,
    (propertyNum1 + 37 * c) % 2000, (propertyNum2 + 53 * c) % 2000, propertyNum3, propertyNum4,
    propertyNum5, propertyNum6, propertyTex1, propertyTex2, propertyTex3, propertyTex4, propertyTex5,
    propertyTex6, publisher + 3 * c, publishDate
  FROM copies, product ORDER BY 1;
INSERT INTO producttypeproduct SELECT product + 100 * c, productType + 100 * g
  FROM copies, producttypeproduct ORDER BY 1;
INSERT INTO productfeatureproduct SELECT product + 100 * c, productFeature + 1000 * g
  FROM copies, productfeatureproduct ORDER BY 1;
INSERT INTO vendor SELECT nr + c, label, comment, homepage, (ARRAY['GB', 'US', 'DE'])[1 + c % 3],
    publisher + c, publishDate
  FROM copies, vendor ORDER BY 1;
INSERT INTO offer SELECT nr + 2000 * c, product + 100 * c, producer + 3 * c, vendor + c, price,
    validFrom, validTo, deliveryDays, offerWebpage, publisher + c, publishDate
  FROM copies, offer ORDER BY 1;
INSERT INTO person SELECT nr + 50 * c, name, mbox_sha1sum, country, publisher + c, publishDate
  FROM copies, person ORDER BY 1;
INSERT INTO review SELECT nr + 1000 * c, product + 100 * c, producer + 3 * c, person + 50 * c,
    reviewDate, title, text, language, rating1, rating2, rating3, rating4, publisher + c, publishDate
  FROM copies, review ORDER BY 1;

CREATE INDEX ON product (producer);
CREATE INDEX ON producttypeproduct (productType, product);
CREATE INDEX ON productfeatureproduct (productFeature, product);
CREATE INDEX ON offer (product);
CREATE INDEX ON offer (vendor);
-- Queries 9 and 11 ask what has an IRI as its object, and this column may hold any IRI.
CREATE INDEX ON offer (offerWebpage);
CREATE INDEX ON review (product);
CREATE INDEX ON review (person);
VACUUM ANALYZE
