CREATE COLLECTION notes WITH (schema = 'note.dtd');
SET COMMENT 'first';
LOAD 'note.xml' INTO notes;
INSERT INTO notes_Document (name, this) VALUES ('gone.xml', '<note><p>soon gone</p></note>');
SET COMMENT 'second';
UPDATE notes_Element SET text = 'green barn' WHERE text = 'red barn';
DELETE FROM notes_Document WHERE name = 'gone.xml';
CREATE VIEW lines AS SELECT position, text FROM notes_Element WHERE name = 'p';
CREATE COLLECTION bulk WITH (fulltext = false, versions = false);
INSERT INTO bulk_Document (name, this) VALUES ('bulk.xml', '<r>' || REPEAT(
  '<n>0</n><n>1</n><n>2</n><n>3</n><n>4</n><n>5</n><n>6</n><n>7</n><n>8</n><n>9</n><n>10</n>', 9000) || '</r>');
CREATE COLLECTION packed;
INSERT INTO packed_Document (name, this) VALUES ('packed.xml', '<r>' || REPEAT(
  '<p>the green barn by the 개울</p><p>a red door</p>', 2000) || '<p>quince</p></r>');
