<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.oxql</groupId>
    <artifactId>oxql-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>oxql-adapter</artifactId>
  <description>Calcite over storage: SQL, tables, plans and the path languages.</description>

  <dependencies>
    <dependency>
      <groupId>org.oxql</groupId>
      <artifactId>oxql-storage</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.calcite</groupId>
      <artifactId>calcite-core</artifactId>
      <version>${calcite.version}</version>
    </dependency>
  </dependencies>
</project>
