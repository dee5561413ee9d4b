package org.oxql;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Dependencies point one way: command, driver, adapter, storage. */
class ArchitectureTest {
  private static JavaClasses product;

  @BeforeAll
  static void read() {
    String tests =
        ArchitectureTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    product =
        new ClassFileImporter()
            .withImportOption(location -> !location.contains(tests))
            .importPackages("org.oxql");
  }

  @AfterAll
  static void forget() {
    product = null;
  }

  private static void forbid(String from, String... to) {
    noClasses()
        .that()
        .resideInAPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(product);
  }

  @Test
  void storageKnowsNoSqlAndNothingAboveIt() {
    forbid(
        "org.oxql.storage..",
        "org.apache.calcite..",
        "java.sql..",
        "org.oxql.adapter..",
        "org.oxql.jdbc..",
        "org.oxql.cli..");
  }

  @Test
  void theAdapterKnowsNoDriver() {
    forbid("org.oxql.adapter..", "org.oxql.jdbc..", "org.oxql.cli..");
  }

  @Test
  void onlyStorageKnowsRocksDb() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.oxql.storage..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.rocksdb..")
        .check(product);
  }

  @Test
  void theDriverKnowsOnlyTheAdaptersSessionAndNoCalcite() {
    for (String client : List.of("org.oxql.jdbc..", "org.oxql.cli..")) {
      forbid(client, "org.apache.calcite..", "org.oxql.adapter.*..");
    }
  }

  @Test
  void theDriverRunsWithoutTheCommandsLibraries() {
    for (String driver : List.of("org.oxql.jdbc..", "org.oxql.remote..")) {
      forbid(driver, "org.oxql.cli..", "picocli..", "org.jline..", "me.tongfei..");
      forbid(driver, "org.oxql.server..", "com.sun.net..", "org.apache.calcite..");
    }
  }

  @Test
  void thePublicInterfaceIsSmall() {
    classes()
        .that()
        .resideInAPackage("org.oxql.jdbc")
        .and()
        .arePublic()
        .and()
        .areTopLevelClasses()
        .should()
        .haveNameMatching(".*\\.(Driver|OxqlDataSource|OxqlStatement)")
        .check(product);
  }
}
