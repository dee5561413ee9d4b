<project xmlns="http://maven.apache.org/POM/4.0.0">
  <artifactId>parent</artifactId>
  <dependencyManagement><dependencies>
    <dependency><artifactId>ledger</artifactId><version>1.1</version></dependency>
  </dependencies></dependencyManagement>
</project>
