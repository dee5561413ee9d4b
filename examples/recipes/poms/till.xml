<project>
  <artifactId>till</artifactId>
  <dependencies><dependency><artifactId>ledger</artifactId><version>1.9</version></dependency></dependencies>
</project>
