<project xmlns="http://maven.apache.org/POM/4.0.0">
  <artifactId>shop</artifactId>
  <dependencies>
    <dependency><artifactId>ledger</artifactId><version>1.10</version></dependency>
    <dependency><artifactId>mailer</artifactId><version>2.0</version></dependency>
  </dependencies>
</project>
