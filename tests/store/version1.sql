-- version1.trig as store wrote it in format version 1. It must always open, so never make it anew.
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE IF NOT EXISTS "OWLStore" (
  "formatVersion" INTEGER NOT NULL,
  "revision" INTEGER NOT NULL,
  PRIMARY KEY ("formatVersion")
);
INSERT INTO OWLStore VALUES(1,1);
CREATE TABLE IF NOT EXISTS "OWLLayout" (
  "homeId" INTEGER NOT NULL,
  "kind" TEXT NOT NULL,
  "iri" TEXT,
  "tableName" TEXT,
  "columnName" TEXT,
  "hostClass" TEXT,
  "valueClass" TEXT,
  "datatype" TEXT,
  "inferredColumn" TEXT,
  "lexicalColumn" TEXT,
  "datatypeColumn" TEXT,
  "languageColumn" TEXT,
  "spelledColumn" TEXT,
  PRIMARY KEY ("homeId")
);
INSERT INTO OWLLayout VALUES(1,'own','Thing','Thing',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(2,'own','OWLOverflow','OWLOverflow',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(3,'own','OWLTriples','OWLTriples',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(4,'own','OWLPrefixes','OWLPrefixes',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(5,'own','OWLFiles','OWLFiles',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(6,'own','OWLBlankNodes','OWLBlankNodes',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(7,'own','OWLtable','OWLtable',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(8,'own','OWLOntology','OWLOntology',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(9,'own','OWLClasses','OWLClasses',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(10,'own','OWLSubClasses','OWLSubClasses',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(11,'own','OWLObjectProperties','OWLObjectProperties',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(12,'own','OWLDataProperties','OWLDataProperties',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(13,'own','OWLSubProperties','OWLSubProperties',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(14,'own','OWLAnnotations','OWLAnnotations',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(15,'own','OWLUnitedGroups','OWLUnitedGroups',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(16,'own','OWLDisjointClasses','OWLDisjointClasses',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(17,'own','OWLEquivalentClasses','OWLEquivalentClasses',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(18,'own','OWLDisjointUnion','OWLDisjointUnion',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(19,'own','OWLUnionClasses','OWLUnionClasses',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(20,'own','OWLIntersectionClasses','OWLIntersectionClasses',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(21,'own','OWLEquivalentProperties','OWLEquivalentProperties',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(22,'own','OWLDisjointProperties','OWLDisjointProperties',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(23,'own','OWLKeys','OWLKeys',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(24,'own','OWLObjectPropertyChains','OWLObjectPropertyChains',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(25,'own','OWLObjectAllValuesFrom','OWLObjectAllValuesFrom',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(26,'own','OWLObjectSomeValuesFrom','OWLObjectSomeValuesFrom',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(27,'own','OWLObjectHasValue','OWLObjectHasValue',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(28,'own','OWLObjectCardinality','OWLObjectCardinality',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(29,'own','OWLDataAllValuesFrom','OWLDataAllValuesFrom',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(30,'own','OWLDataSomeValuesFrom','OWLDataSomeValuesFrom',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(31,'own','OWLDataHasValue','OWLDataHasValue',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(32,'own','OWLDataCardinality','OWLDataCardinality',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(33,'class','http://example.org/Collar','Collar',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(34,'class','http://example.org/Dog','Dog',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(35,'class','http://example.org/Pet','Pet',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(36,'property','http://example.org/keeps','keeps','object_id',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(37,'property','http://example.org/likes','likes_Pet','object_id',NULL,'http://example.org/Pet',NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(38,'property','http://example.org/likes','likes_Collar','object_id',NULL,'http://example.org/Collar',NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(39,'column','http://example.org/owner','Pet','owner','http://example.org/Pet',NULL,NULL,'owner_inferred',NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(40,'column','http://example.org/tag','Dog','tag','http://example.org/Dog',NULL,'http://example.org/code',NULL,NULL,NULL,'tag_language',NULL);
INSERT INTO OWLLayout VALUES(41,'rest','http://example.org/tag','tag','value',NULL,NULL,'http://example.org/code',NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(42,'inverse column','http://example.org/wears','Collar','inverse_wears','http://example.org/Collar',NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO OWLLayout VALUES(43,'column','http://example.org/weight','Pet','weight','http://example.org/Pet',NULL,'http://www.w3.org/2001/XMLSchema#double',NULL,'weight_lexical','weight_datatype',NULL,'weight_spelled');
CREATE TABLE IF NOT EXISTS "Thing" (
  "thing_id" INTEGER NOT NULL,
  "iri" TEXT,
  PRIMARY KEY ("thing_id")
);
INSERT INTO Thing VALUES(1,NULL);
INSERT INTO Thing VALUES(2,NULL);
INSERT INTO Thing VALUES(3,NULL);
INSERT INTO Thing VALUES(4,NULL);
INSERT INTO Thing VALUES(5,NULL);
INSERT INTO Thing VALUES(6,'http://example.org/Dog');
INSERT INTO Thing VALUES(7,'http://www.w3.org/2000/01/rdf-schema#subClassOf');
INSERT INTO Thing VALUES(8,'http://example.org/Pet');
INSERT INTO Thing VALUES(9,'http://www.w3.org/2002/07/owl#onProperty');
INSERT INTO Thing VALUES(10,'http://example.org/tag');
INSERT INTO Thing VALUES(11,'http://www.w3.org/2002/07/owl#maxCardinality');
INSERT INTO Thing VALUES(12,'http://www.w3.org/1999/02/22-rdf-syntax-ns#type');
INSERT INTO Thing VALUES(13,'http://www.w3.org/2002/07/owl#DatatypeProperty');
INSERT INTO Thing VALUES(14,'http://example.org/weight');
INSERT INTO Thing VALUES(15,'http://www.w3.org/2002/07/owl#FunctionalProperty');
INSERT INTO Thing VALUES(16,'http://www.w3.org/2000/01/rdf-schema#domain');
INSERT INTO Thing VALUES(17,'http://www.w3.org/2000/01/rdf-schema#range');
INSERT INTO Thing VALUES(18,'http://www.w3.org/2001/XMLSchema#double');
INSERT INTO Thing VALUES(19,'http://example.org/owner');
INSERT INTO Thing VALUES(20,'http://www.w3.org/2002/07/owl#inverseOf');
INSERT INTO Thing VALUES(21,'http://example.org/keeps');
INSERT INTO Thing VALUES(22,'http://example.org/wears');
INSERT INTO Thing VALUES(23,'http://www.w3.org/2002/07/owl#InverseFunctionalProperty');
INSERT INTO Thing VALUES(24,'http://example.org/Collar');
INSERT INTO Thing VALUES(25,'http://example.org/likes');
INSERT INTO Thing VALUES(26,'http://www.w3.org/2002/07/owl#unionOf');
INSERT INTO Thing VALUES(27,'http://www.w3.org/1999/02/22-rdf-syntax-ns#first');
INSERT INTO Thing VALUES(28,'http://www.w3.org/1999/02/22-rdf-syntax-ns#rest');
INSERT INTO Thing VALUES(29,'http://www.w3.org/1999/02/22-rdf-syntax-ns#nil');
INSERT INTO Thing VALUES(30,'http://example.org/rex');
INSERT INTO Thing VALUES(31,'http://example.org/size');
INSERT INTO Thing VALUES(32,'http://example.org/tom');
INSERT INTO Thing VALUES(33,'http://example.org/says');
INSERT INTO Thing VALUES(34,'http://example.org/ann');
INSERT INTO Thing VALUES(35,'http://example.org/zoe');
INSERT INTO Thing VALUES(36,'http://www.w3.org/2002/07/owl#sameAs');
INSERT INTO Thing VALUES(37,'http://example.org/age');
INSERT INTO Thing VALUES(38,'http://example.org/bit');
INSERT INTO Thing VALUES(39,'http://example.org/log');
CREATE TABLE IF NOT EXISTS "OWLOverflow" (
  "subject_id" INTEGER NOT NULL,
  "predicate_id" INTEGER NOT NULL,
  "object_id" INTEGER,
  "value" TEXT,
  "datatype" TEXT NOT NULL DEFAULT '',
  "language" TEXT NOT NULL DEFAULT '',
  "bytes" BLOB,
  "graph_id" INTEGER,
  "status" TEXT NOT NULL DEFAULT 'stated',
  "seq_id" INTEGER NOT NULL,
  PRIMARY KEY ("seq_id"),
  CONSTRAINT cw_fk_owloverflow_subject_id_9c8e14bd5a FOREIGN KEY ("subject_id") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owloverflow_predicate_id_9318a8a323 FOREIGN KEY ("predicate_id") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owloverflow_object_id_0c7d12c5b6 FOREIGN KEY ("object_id") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owloverflow_graph_id_34ec2fa363 FOREIGN KEY ("graph_id") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO OWLOverflow VALUES(4,31,NULL,'007','http://www.w3.org/2001/XMLSchema#integer','',NULL,NULL,'stated',1);
INSERT INTO OWLOverflow VALUES(30,38,34,NULL,'','',NULL,39,'stated',2);
INSERT INTO OWLOverflow VALUES(32,33,NULL,NULL,'','',X'00',NULL,'stated',3);
INSERT INTO OWLOverflow VALUES(34,37,NULL,'30','http://www.w3.org/2001/XMLSchema#integer','',NULL,NULL,'inferred',4);
INSERT INTO OWLOverflow VALUES(35,36,34,NULL,'','',NULL,NULL,'stated',5);
INSERT INTO OWLOverflow VALUES(35,37,NULL,'30','http://www.w3.org/2001/XMLSchema#integer','',NULL,NULL,'superseded',6);
CREATE TABLE IF NOT EXISTS "OWLTriples" (
  "subject_id" INTEGER NOT NULL,
  "predicate_id" INTEGER NOT NULL,
  "object_id" INTEGER,
  "value" TEXT,
  "datatype" TEXT NOT NULL DEFAULT '',
  "language" TEXT NOT NULL DEFAULT '',
  "bytes" BLOB,
  "graph_id" INTEGER,
  "status" TEXT NOT NULL DEFAULT 'stated',
  "seq_id" INTEGER NOT NULL,
  PRIMARY KEY ("seq_id"),
  CONSTRAINT cw_fk_owltriples_subject_id_b4ec4fcbe3 FOREIGN KEY ("subject_id") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owltriples_predicate_id_4763f53d85 FOREIGN KEY ("predicate_id") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owltriples_object_id_783d2dbac4 FOREIGN KEY ("object_id") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owltriples_graph_id_9f17e3b1d7 FOREIGN KEY ("graph_id") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO OWLTriples VALUES(1,27,24,NULL,'','',NULL,NULL,'stated',1);
INSERT INTO OWLTriples VALUES(1,28,29,NULL,'','',NULL,NULL,'stated',2);
INSERT INTO OWLTriples VALUES(2,27,8,NULL,'','',NULL,NULL,'stated',3);
INSERT INTO OWLTriples VALUES(2,28,1,NULL,'','',NULL,NULL,'stated',4);
INSERT INTO OWLTriples VALUES(3,26,2,NULL,'','',NULL,NULL,'stated',5);
INSERT INTO OWLTriples VALUES(5,9,10,NULL,'','',NULL,NULL,'stated',6);
INSERT INTO OWLTriples VALUES(5,11,NULL,'1','http://www.w3.org/2001/XMLSchema#integer','',NULL,NULL,'stated',7);
INSERT INTO OWLTriples VALUES(6,7,5,NULL,'','',NULL,NULL,'stated',8);
INSERT INTO OWLTriples VALUES(6,7,8,NULL,'','',NULL,NULL,'stated',9);
INSERT INTO OWLTriples VALUES(10,12,13,NULL,'','',NULL,NULL,'stated',10);
INSERT INTO OWLTriples VALUES(14,12,15,NULL,'','',NULL,NULL,'stated',11);
INSERT INTO OWLTriples VALUES(14,16,8,NULL,'','',NULL,NULL,'stated',12);
INSERT INTO OWLTriples VALUES(14,17,18,NULL,'','',NULL,NULL,'stated',13);
INSERT INTO OWLTriples VALUES(19,12,15,NULL,'','',NULL,NULL,'stated',14);
INSERT INTO OWLTriples VALUES(19,16,8,NULL,'','',NULL,NULL,'stated',15);
INSERT INTO OWLTriples VALUES(19,20,21,NULL,'','',NULL,NULL,'stated',16);
INSERT INTO OWLTriples VALUES(22,12,23,NULL,'','',NULL,NULL,'stated',17);
INSERT INTO OWLTriples VALUES(22,17,24,NULL,'','',NULL,NULL,'stated',18);
INSERT INTO OWLTriples VALUES(25,17,3,NULL,'','',NULL,NULL,'stated',19);
CREATE TABLE IF NOT EXISTS "OWLPrefixes" (
  "prefix" TEXT NOT NULL,
  "prefixIRI" TEXT NOT NULL
);
INSERT INTO OWLPrefixes VALUES('ex','http://example.org/');
INSERT INTO OWLPrefixes VALUES('owl','http://www.w3.org/2002/07/owl#');
INSERT INTO OWLPrefixes VALUES('rdfs','http://www.w3.org/2000/01/rdf-schema#');
INSERT INTO OWLPrefixes VALUES('xsd','http://www.w3.org/2001/XMLSchema#');
CREATE TABLE IF NOT EXISTS "OWLFiles" (
  "digest" INTEGER NOT NULL,
  "size" INTEGER NOT NULL,
  "fileId" INTEGER NOT NULL,
  "address" TEXT,
  "ontologyIRI" TEXT,
  PRIMARY KEY ("digest")
);
INSERT INTO OWLFiles VALUES(2099027155444566513,963,1,'file:///version1.trig',NULL);
CREATE TABLE IF NOT EXISTS "OWLBlankNodes" (
  "signature" INTEGER NOT NULL,
  "fileId" INTEGER NOT NULL,
  "thing_id" INTEGER NOT NULL,
  PRIMARY KEY ("signature")
);
INSERT INTO OWLBlankNodes VALUES(1314796657855066569,0,1);
INSERT INTO OWLBlankNodes VALUES(1690168475067299639,1,4);
INSERT INTO OWLBlankNodes VALUES(5757962326334494705,0,3);
INSERT INTO OWLBlankNodes VALUES(5964630280642862103,0,2);
INSERT INTO OWLBlankNodes VALUES(8841392553350003505,0,5);
CREATE TABLE IF NOT EXISTS "OWLtable" (
  "ID" TEXT NOT NULL,
  "Concept" TEXT NOT NULL,
  "Relationship" TEXT NOT NULL
);
INSERT INTO OWLtable VALUES('Dog','Class','Pet');
INSERT INTO OWLtable VALUES('Pet','Class','Thing');
INSERT INTO OWLtable VALUES('Collar','Class','Thing');
INSERT INTO OWLtable VALUES('owner','ObjectProperty','{Pet}{Thing}{0}{1}{does not exist}');
INSERT INTO OWLtable VALUES('keeps','ObjectProperty','{Thing}{Pet}{0}{unlimited}{does not exist}');
INSERT INTO OWLtable VALUES('wears','ObjectProperty','{Thing}{Collar}{0}{unlimited}{does not exist}');
INSERT INTO OWLtable VALUES('likes','ObjectProperty','{Thing}{Pet or Collar}{0}{unlimited}{does not exist}');
INSERT INTO OWLtable VALUES('tag','DatatypeProperty','{Dog}{Literal}{0}{1}');
INSERT INTO OWLtable VALUES('weight','DatatypeProperty','{Pet}{Double}{0}{1}');
CREATE TABLE IF NOT EXISTS "OWLOntology" (
  "ontologyId" INTEGER NOT NULL,
  "ontologyIRI" TEXT,
  "prefixIRI" TEXT,
  "versionIRI" TEXT,
  PRIMARY KEY ("ontologyId"),
  CONSTRAINT cw_fk_owlontology_ontologyid_8b33dd6dd9 FOREIGN KEY ("ontologyId") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLClasses" (
  "classId" INTEGER NOT NULL,
  "className" TEXT,
  "classIRI" TEXT,
  "tableName" TEXT,
  "superClass" INTEGER,
  PRIMARY KEY ("classId"),
  CONSTRAINT cw_fk_owlclasses_classid_6884ebc46d FOREIGN KEY ("classId") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlclasses_superclass_341eac955f FOREIGN KEY ("superClass") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO OWLClasses VALUES(6,'Dog','http://example.org/Dog','Dog',8);
INSERT INTO OWLClasses VALUES(8,'Pet','http://example.org/Pet','Pet',NULL);
INSERT INTO OWLClasses VALUES(24,'Collar','http://example.org/Collar','Collar',NULL);
CREATE TABLE IF NOT EXISTS "OWLSubClasses" (
  "classId" INTEGER NOT NULL,
  "superClass" INTEGER NOT NULL,
  CONSTRAINT cw_fk_owlsubclasses_classid_801473cbeb FOREIGN KEY ("classId") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlsubclasses_superclass_c9a0b7cbf0 FOREIGN KEY ("superClass") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO OWLSubClasses VALUES(6,8);
CREATE TABLE IF NOT EXISTS "OWLObjectProperties" (
  "objectPropertyId" INTEGER NOT NULL,
  "objectPropertyName" TEXT,
  "objectPropertyIRI" TEXT,
  "objectPropertyDomain" INTEGER,
  "objectPropertyRange" INTEGER,
  "domainExpression" TEXT,
  "rangeExpression" TEXT,
  "superProperty" INTEGER,
  "inverseObjectProperty" INTEGER,
  "functionalObjectProperty" BOOLEAN NOT NULL DEFAULT FALSE,
  "inverseFunctionalObjectProperty" BOOLEAN NOT NULL DEFAULT FALSE,
  "symmetricObjectProperty" BOOLEAN NOT NULL DEFAULT FALSE,
  "asymmetricObjectProperty" BOOLEAN NOT NULL DEFAULT FALSE,
  "transitiveObjectProperty" BOOLEAN NOT NULL DEFAULT FALSE,
  "reflexiveObjectProperty" BOOLEAN NOT NULL DEFAULT FALSE,
  "irreflexiveObjectProperty" BOOLEAN NOT NULL DEFAULT FALSE,
  "objectHasSelf" BOOLEAN NOT NULL DEFAULT FALSE,
  PRIMARY KEY ("objectPropertyId"),
  CONSTRAINT cw_fk_owlobjectproperties_objectpropertyid_c6c1cfb629 FOREIGN KEY ("objectPropertyId") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlobjectproperties_objectpropertydoma_203de9573c FOREIGN KEY ("objectPropertyDomain") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlobjectproperties_objectpropertyrang_48340809ee FOREIGN KEY ("objectPropertyRange") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlobjectproperties_superproperty_eed29dcffd FOREIGN KEY ("superProperty") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlobjectproperties_inverseobjectprope_8e35295965 FOREIGN KEY ("inverseObjectProperty") REFERENCES "OWLObjectProperties" ("objectPropertyId") DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO OWLObjectProperties VALUES(19,'owner','http://example.org/owner',8,NULL,'Pet',NULL,NULL,21,1,0,0,0,0,0,0,0);
INSERT INTO OWLObjectProperties VALUES(21,'keeps','http://example.org/keeps',NULL,8,NULL,NULL,NULL,19,0,0,0,0,0,0,0,0);
INSERT INTO OWLObjectProperties VALUES(22,'wears','http://example.org/wears',NULL,24,NULL,'Collar',NULL,NULL,0,1,0,0,0,0,0,0);
INSERT INTO OWLObjectProperties VALUES(25,'likes','http://example.org/likes',NULL,NULL,NULL,'Pet or Collar',NULL,NULL,0,0,0,0,0,0,0,0);
CREATE TABLE IF NOT EXISTS "OWLDataProperties" (
  "dataPropertyId" INTEGER NOT NULL,
  "dataPropertyName" TEXT,
  "dataPropertyIRI" TEXT,
  "dataPropertyDomain" INTEGER,
  "dataPropertyRange" TEXT,
  "domainExpression" TEXT,
  "rangeExpression" TEXT,
  "superProperty" INTEGER,
  "functionalDataProperty" BOOLEAN NOT NULL DEFAULT FALSE,
  PRIMARY KEY ("dataPropertyId"),
  CONSTRAINT cw_fk_owldataproperties_datapropertyid_d53d41283f FOREIGN KEY ("dataPropertyId") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owldataproperties_datapropertydomain_52ede38afa FOREIGN KEY ("dataPropertyDomain") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owldataproperties_superproperty_b716c8bacc FOREIGN KEY ("superProperty") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO OWLDataProperties VALUES(10,'tag','http://example.org/tag',NULL,NULL,NULL,NULL,NULL,0);
INSERT INTO OWLDataProperties VALUES(14,'weight','http://example.org/weight',8,'http://www.w3.org/2001/XMLSchema#double','Pet','double',NULL,1);
CREATE TABLE IF NOT EXISTS "OWLSubProperties" (
  "propertyId" INTEGER NOT NULL,
  "superProperty" INTEGER NOT NULL,
  CONSTRAINT cw_fk_owlsubproperties_propertyid_045367f3cc FOREIGN KEY ("propertyId") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlsubproperties_superproperty_eba26eb3b6 FOREIGN KEY ("superProperty") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLAnnotations" (
  "subjectId" INTEGER NOT NULL,
  "annotationProperty" INTEGER NOT NULL,
  "annotationName" TEXT,
  "annotationValue" TEXT,
  "datatype" TEXT,
  "language" TEXT,
  "valueId" INTEGER,
  CONSTRAINT cw_fk_owlannotations_subjectid_c8e5917bde FOREIGN KEY ("subjectId") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlannotations_annotationproperty_9bb6064c7b FOREIGN KEY ("annotationProperty") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlannotations_valueid_0be643185b FOREIGN KEY ("valueId") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLUnitedGroups" (
  "groupId" INTEGER NOT NULL,
  "groupType" TEXT NOT NULL,
  "classId" INTEGER,
  "expression" TEXT,
  PRIMARY KEY ("groupId"),
  CONSTRAINT cw_fk_owlunitedgroups_classid_ae9cacf8bb FOREIGN KEY ("classId") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO OWLUnitedGroups VALUES(1,'UnionOf',NULL,'Pet or Collar');
CREATE TABLE IF NOT EXISTS "OWLDisjointClasses" (
  "groupId" INTEGER NOT NULL,
  "classId" INTEGER,
  "expression" TEXT,
  CONSTRAINT cw_fk_owldisjointclasses_groupid_97ddcd271b FOREIGN KEY ("groupId") REFERENCES "OWLUnitedGroups" ("groupId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owldisjointclasses_classid_c61c028fae FOREIGN KEY ("classId") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLEquivalentClasses" (
  "groupId" INTEGER NOT NULL,
  "classId" INTEGER,
  "expression" TEXT,
  CONSTRAINT cw_fk_owlequivalentclasses_groupid_f1325c4248 FOREIGN KEY ("groupId") REFERENCES "OWLUnitedGroups" ("groupId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlequivalentclasses_classid_22d4982698 FOREIGN KEY ("classId") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLDisjointUnion" (
  "groupId" INTEGER NOT NULL,
  "classId" INTEGER,
  "expression" TEXT,
  CONSTRAINT cw_fk_owldisjointunion_groupid_d16cff55a1 FOREIGN KEY ("groupId") REFERENCES "OWLUnitedGroups" ("groupId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owldisjointunion_classid_f1fd41c76c FOREIGN KEY ("classId") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLUnionClasses" (
  "groupId" INTEGER NOT NULL,
  "classId" INTEGER,
  "expression" TEXT,
  CONSTRAINT cw_fk_owlunionclasses_groupid_a191c3745d FOREIGN KEY ("groupId") REFERENCES "OWLUnitedGroups" ("groupId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlunionclasses_classid_def157630e FOREIGN KEY ("classId") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO OWLUnionClasses VALUES(1,8,'Pet');
INSERT INTO OWLUnionClasses VALUES(1,24,'Collar');
CREATE TABLE IF NOT EXISTS "OWLIntersectionClasses" (
  "groupId" INTEGER NOT NULL,
  "classId" INTEGER,
  "expression" TEXT,
  CONSTRAINT cw_fk_owlintersectionclasses_groupid_47c8d538b0 FOREIGN KEY ("groupId") REFERENCES "OWLUnitedGroups" ("groupId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlintersectionclasses_classid_e5c330779c FOREIGN KEY ("classId") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLEquivalentProperties" (
  "groupId" INTEGER NOT NULL,
  "propertyId" INTEGER,
  "isInverse" BOOLEAN NOT NULL DEFAULT FALSE,
  CONSTRAINT cw_fk_owlequivalentpropertie_groupid_8c7367c3ed FOREIGN KEY ("groupId") REFERENCES "OWLUnitedGroups" ("groupId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlequivalentpropertie_propertyid_11353d2312 FOREIGN KEY ("propertyId") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLDisjointProperties" (
  "groupId" INTEGER NOT NULL,
  "propertyId" INTEGER,
  "isInverse" BOOLEAN NOT NULL DEFAULT FALSE,
  CONSTRAINT cw_fk_owldisjointproperties_groupid_3a6fe8a76a FOREIGN KEY ("groupId") REFERENCES "OWLUnitedGroups" ("groupId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owldisjointproperties_propertyid_ccab0068db FOREIGN KEY ("propertyId") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLKeys" (
  "groupId" INTEGER NOT NULL,
  "propertyId" INTEGER,
  "isInverse" BOOLEAN NOT NULL DEFAULT FALSE,
  CONSTRAINT cw_fk_owlkeys_groupid_c896b56039 FOREIGN KEY ("groupId") REFERENCES "OWLUnitedGroups" ("groupId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlkeys_propertyid_41785e933f FOREIGN KEY ("propertyId") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLObjectPropertyChains" (
  "groupId" INTEGER NOT NULL,
  "compoundProperty" INTEGER,
  "componentProperty" INTEGER,
  "isInverse" BOOLEAN NOT NULL DEFAULT FALSE,
  "sequenceNumber" INTEGER NOT NULL,
  CONSTRAINT cw_fk_owlobjectpropertychain_groupid_d344f92f6f FOREIGN KEY ("groupId") REFERENCES "OWLUnitedGroups" ("groupId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlobjectpropertychain_compoundproperty_ba2f0032db FOREIGN KEY ("compoundProperty") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlobjectpropertychain_componentproperty_2b357c1da6 FOREIGN KEY ("componentProperty") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLObjectAllValuesFrom" (
  "restrictedClass" INTEGER,
  "expression" TEXT,
  "restrictedObjectProperty" INTEGER,
  "isInverse" BOOLEAN NOT NULL DEFAULT FALSE,
  "restrictedRangeClass" INTEGER,
  CONSTRAINT cw_fk_owlobjectallvaluesfrom_restrictedclass_5b409a514a FOREIGN KEY ("restrictedClass") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlobjectallvaluesfrom_restrictedobjectpr_f5e9b94d1e FOREIGN KEY ("restrictedObjectProperty") REFERENCES "OWLObjectProperties" ("objectPropertyId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlobjectallvaluesfrom_restrictedrangecla_ac4a6863bf FOREIGN KEY ("restrictedRangeClass") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLObjectSomeValuesFrom" (
  "restrictedClass" INTEGER,
  "expression" TEXT,
  "restrictedObjectProperty" INTEGER,
  "isInverse" BOOLEAN NOT NULL DEFAULT FALSE,
  "restrictedRangeClass" INTEGER,
  CONSTRAINT cw_fk_owlobjectsomevaluesfro_restrictedclass_085ea47d92 FOREIGN KEY ("restrictedClass") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlobjectsomevaluesfro_restrictedobjectpr_44d2347d27 FOREIGN KEY ("restrictedObjectProperty") REFERENCES "OWLObjectProperties" ("objectPropertyId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlobjectsomevaluesfro_restrictedrangecla_1b7d43e8cd FOREIGN KEY ("restrictedRangeClass") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLObjectHasValue" (
  "restrictedClass" INTEGER,
  "expression" TEXT,
  "restrictedObjectProperty" INTEGER,
  "isInverse" BOOLEAN NOT NULL DEFAULT FALSE,
  "individualName" TEXT,
  "individualId" INTEGER,
  CONSTRAINT cw_fk_owlobjecthasvalue_restrictedclass_77c56d9f80 FOREIGN KEY ("restrictedClass") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlobjecthasvalue_restrictedobjectpr_c2e5e5e29e FOREIGN KEY ("restrictedObjectProperty") REFERENCES "OWLObjectProperties" ("objectPropertyId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlobjecthasvalue_individualid_3255ed240c FOREIGN KEY ("individualId") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLObjectCardinality" (
  "restrictedClass" INTEGER,
  "expression" TEXT,
  "restrictedObjectProperty" INTEGER,
  "isInverse" BOOLEAN NOT NULL DEFAULT FALSE,
  "restrictedRangeClass" INTEGER,
  "objectMinCardinality" INTEGER,
  "objectMaxCardinality" INTEGER,
  "objectExactCardinality" INTEGER,
  CONSTRAINT cw_fk_owlobjectcardinality_restrictedclass_f2ae27da4f FOREIGN KEY ("restrictedClass") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlobjectcardinality_restrictedobjectpr_f917ff6af6 FOREIGN KEY ("restrictedObjectProperty") REFERENCES "OWLObjectProperties" ("objectPropertyId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owlobjectcardinality_restrictedrangecla_afe7823f9b FOREIGN KEY ("restrictedRangeClass") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLDataAllValuesFrom" (
  "restrictedClass" INTEGER,
  "expression" TEXT,
  "restrictedDataProperty" INTEGER,
  "isInverse" BOOLEAN NOT NULL DEFAULT FALSE,
  "restrictedDataRange" TEXT,
  CONSTRAINT cw_fk_owldataallvaluesfrom_restrictedclass_abb198fea6 FOREIGN KEY ("restrictedClass") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owldataallvaluesfrom_restricteddataprop_f78f359747 FOREIGN KEY ("restrictedDataProperty") REFERENCES "OWLDataProperties" ("dataPropertyId") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLDataSomeValuesFrom" (
  "restrictedClass" INTEGER,
  "expression" TEXT,
  "restrictedDataProperty" INTEGER,
  "isInverse" BOOLEAN NOT NULL DEFAULT FALSE,
  "restrictedDataRange" TEXT,
  CONSTRAINT cw_fk_owldatasomevaluesfrom_restrictedclass_8e41bc69d8 FOREIGN KEY ("restrictedClass") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owldatasomevaluesfrom_restricteddataprop_1692e5a9d7 FOREIGN KEY ("restrictedDataProperty") REFERENCES "OWLDataProperties" ("dataPropertyId") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLDataHasValue" (
  "restrictedClass" INTEGER,
  "expression" TEXT,
  "restrictedDataProperty" INTEGER,
  "isInverse" BOOLEAN NOT NULL DEFAULT FALSE,
  "dataValue" TEXT,
  "datatype" TEXT,
  CONSTRAINT cw_fk_owldatahasvalue_restrictedclass_c777c37129 FOREIGN KEY ("restrictedClass") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owldatahasvalue_restricteddataprop_545c4b6efc FOREIGN KEY ("restrictedDataProperty") REFERENCES "OWLDataProperties" ("dataPropertyId") DEFERRABLE INITIALLY DEFERRED
);
CREATE TABLE IF NOT EXISTS "OWLDataCardinality" (
  "restrictedClass" INTEGER,
  "expression" TEXT,
  "restrictedDataProperty" INTEGER,
  "isInverse" BOOLEAN NOT NULL DEFAULT FALSE,
  "restrictedDataRange" TEXT,
  "dataMinCardinality" INTEGER,
  "dataMaxCardinality" INTEGER,
  "dataExactCardinality" INTEGER,
  CONSTRAINT cw_fk_owldatacardinality_restrictedclass_31e90e7335 FOREIGN KEY ("restrictedClass") REFERENCES "OWLClasses" ("classId") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_owldatacardinality_restricteddataprop_f7d3fcdb2d FOREIGN KEY ("restrictedDataProperty") REFERENCES "OWLDataProperties" ("dataPropertyId") DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO OWLDataCardinality VALUES(6,'tag max 1',10,0,'Literal',NULL,1,NULL);
CREATE TABLE IF NOT EXISTS "Collar" (
  "thing_id" INTEGER NOT NULL,
  "inferred" BOOLEAN NOT NULL DEFAULT FALSE,
  "inverse_wears" INTEGER,
  PRIMARY KEY ("thing_id"),
  CONSTRAINT cw_fk_collar_thing_id_1bc6b02b3f FOREIGN KEY ("thing_id") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_collar_inverse_wears_9f7a8b85b5 FOREIGN KEY ("inverse_wears") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO Collar VALUES(4,1,30);
CREATE TABLE IF NOT EXISTS "Dog" (
  "thing_id" INTEGER NOT NULL,
  "inferred" BOOLEAN NOT NULL DEFAULT FALSE,
  "tag" TEXT,
  "tag_language" TEXT NOT NULL DEFAULT '',
  PRIMARY KEY ("thing_id"),
  CONSTRAINT cw_fk_dog_thing_id_63709d3fda FOREIGN KEY ("thing_id") REFERENCES "Pet" ("thing_id") DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO Dog VALUES(30,0,'Rex','en');
CREATE TABLE IF NOT EXISTS "Pet" (
  "thing_id" INTEGER NOT NULL,
  "inferred" BOOLEAN NOT NULL DEFAULT FALSE,
  "owner" INTEGER,
  "owner_inferred" INTEGER,
  "weight" DOUBLE,
  "weight_lexical" TEXT NOT NULL DEFAULT '',
  "weight_datatype" TEXT NOT NULL DEFAULT '',
  "weight_spelled" DOUBLE,
  PRIMARY KEY ("thing_id"),
  CONSTRAINT cw_fk_pet_thing_id_e9a3ab7fcb FOREIGN KEY ("thing_id") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_pet_owner_97595f8326 FOREIGN KEY ("owner") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO Pet VALUES(30,1,34,34,9.5,'9.50','http://www.w3.org/2001/XMLSchema#double',9.5);
INSERT INTO Pet VALUES(32,1,NULL,NULL,4.0,'','',NULL);
CREATE TABLE IF NOT EXISTS "keeps" (
  "subject_id" INTEGER NOT NULL,
  "object_id" INTEGER NOT NULL,
  "inferred" BOOLEAN NOT NULL DEFAULT FALSE,
  PRIMARY KEY ("subject_id", "object_id"),
  CONSTRAINT cw_fk_keeps_subject_id_2070d4ffe9 FOREIGN KEY ("subject_id") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_keeps_object_id_ac096227c0 FOREIGN KEY ("object_id") REFERENCES "Pet" ("thing_id") DEFERRABLE INITIALLY DEFERRED
) WITHOUT ROWID;
INSERT INTO keeps VALUES(34,30,0);
CREATE TABLE IF NOT EXISTS "likes_Pet" (
  "subject_id" INTEGER NOT NULL,
  "object_id" INTEGER NOT NULL,
  "inferred" BOOLEAN NOT NULL DEFAULT FALSE,
  PRIMARY KEY ("subject_id", "object_id"),
  CONSTRAINT cw_fk_likes_pet_subject_id_99d5f883f6 FOREIGN KEY ("subject_id") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_likes_pet_object_id_07f49efb5f FOREIGN KEY ("object_id") REFERENCES "Pet" ("thing_id") DEFERRABLE INITIALLY DEFERRED
) WITHOUT ROWID;
INSERT INTO likes_Pet VALUES(30,32,0);
CREATE TABLE IF NOT EXISTS "likes_Collar" (
  "subject_id" INTEGER NOT NULL,
  "object_id" INTEGER NOT NULL,
  "inferred" BOOLEAN NOT NULL DEFAULT FALSE,
  PRIMARY KEY ("subject_id", "object_id"),
  CONSTRAINT cw_fk_likes_collar_subject_id_6aef4f0243 FOREIGN KEY ("subject_id") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED,
  CONSTRAINT cw_fk_likes_collar_object_id_e1b91e783c FOREIGN KEY ("object_id") REFERENCES "Collar" ("thing_id") DEFERRABLE INITIALLY DEFERRED
) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS "tag" (
  "subject_id" INTEGER NOT NULL,
  "value" TEXT NOT NULL,
  "inferred" BOOLEAN NOT NULL DEFAULT FALSE,
  "seq_id" INTEGER NOT NULL,
  PRIMARY KEY ("seq_id"),
  CONSTRAINT cw_fk_tag_subject_id_6297f87e39 FOREIGN KEY ("subject_id") REFERENCES "Thing" ("thing_id") DEFERRABLE INITIALLY DEFERRED
);
INSERT INTO tag VALUES(32,'t1',0,1);
CREATE UNIQUE INDEX cw_uq_thing_iri_7fa12b32e8 ON "Thing" ("iri");
CREATE INDEX cw_ix_owloverflow_subject_id_4656c396c4 ON "OWLOverflow" ("subject_id", "predicate_id");
CREATE INDEX cw_ix_owloverflow_predicate_id_b853ca14b9 ON "OWLOverflow" ("predicate_id", "object_id");
CREATE INDEX cw_ix_owloverflow_object_id_657a4d151c ON "OWLOverflow" ("object_id");
CREATE INDEX cw_ix_owloverflow_value_25dd0631ab ON "OWLOverflow" ("value");
CREATE INDEX cw_ix_collar_inverse_wears_4b62f084c4 ON "Collar" ("inverse_wears");
CREATE INDEX cw_ix_pet_owner_088c8b9c5b ON "Pet" ("owner");
CREATE INDEX cw_ix_keeps_object_id_4ecfd373c3 ON "keeps" ("object_id");
CREATE UNIQUE INDEX cw_uq_keeps_object_id_4ecfd373c3 ON "keeps" ("object_id");
CREATE INDEX cw_ix_likes_pet_object_id_8f133b7396 ON "likes_Pet" ("object_id");
CREATE INDEX cw_ix_likes_collar_object_id_17fb17bdcb ON "likes_Collar" ("object_id");
CREATE INDEX cw_ix_tag_value_be561958b5 ON "tag" ("value");
CREATE UNIQUE INDEX cw_ux_tag_subject_id_318c57e0db ON "tag" ("subject_id", "value");
CREATE INDEX cw_ix_tag_subject_id_533875a2cd ON "tag" ("subject_id");
COMMIT;
