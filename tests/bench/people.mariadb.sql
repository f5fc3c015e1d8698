-- The mediation sample's billing, with a million payers.
CREATE TABLE payer (no integer PRIMARY KEY, mail varchar(80));
CREATE TABLE invoice (no integer PRIMARY KEY, payer_no integer NOT NULL, amount decimal(8, 2) NOT NULL);
INSERT INTO payer SELECT seq, concat('p', 1000001 - seq, '@example.org') FROM seq_1_to_1000000;
INSERT INTO invoice SELECT seq, seq, seq % 1000 FROM seq_1_to_1000000;
CREATE INDEX payer_mail ON payer (mail);
SET foreign_key_checks = 0;
ALTER TABLE invoice ADD FOREIGN KEY (payer_no) REFERENCES payer (no);
ANALYZE TABLE payer, invoice;
