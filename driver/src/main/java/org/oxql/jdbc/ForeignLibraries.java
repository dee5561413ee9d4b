package org.oxql.jdbc;

import java.io.IOException;
import java.net.URL;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds jars that stand in the way of the libraries that the driver cannot rename. It is asked only
 * after a failure, since another version may well work.
 */
final class ForeignLibraries {
  private static final List<Library> LIBRARIES =
      List.of(
          new Library("RocksDB", "org/rocksdb/RocksDB.class", "rocksdbjni-11.8.1"),
          new Library("Calcite", "org/apache/calcite/rel/RelNode.class", null),
          new Library("Calcite's linq4j", "org/apache/calcite/linq4j/Linq4j.class", null),
          new Library("Avatica", "org/apache/calcite/avatica/Meta.class", null),
          new Library("Janino", "org/codehaus/janino/Parser.class", null),
          new Library("Janino", "org/codehaus/commons/compiler/Location.class", null));

  /**
   * A library, known by one of its classes.
   *
   * @param jar the name of the right jar, if the Maven artifact leaves the library outside
   */
  private record Library(String name, String resource, @Nullable String jar) {}

  private ForeignLibraries() {}

  /** Names each library that comes from the wrong jar, and that jar; empty if none does. */
  static String describe() {
    return LIBRARIES.stream()
        .flatMap(ForeignLibraries::rival)
        .collect(Collectors.joining(", and "));
  }

  private static Stream<String> rival(Library library) {
    List<String> places = placesOf(library.resource());
    List<String> ours = placesOf("org/oxql/jdbc/Driver.class");
    if (places.isEmpty() || ours.contains(places.get(0))) {
      return Stream.of();
    }
    String first = places.get(0);
    if (library.jar() != null && !first.contains(library.jar())) {
      return Stream.of(
          "%s from %s, where OXQL needs %s".formatted(library.name(), first, library.jar()));
    }
    return library.jar() == null && !Collections.disjoint(places, ours)
        ? Stream.of("%s from %s before OXQL's own".formatted(library.name(), first))
        : Stream.of();
  }

  /** The jars and folders that hold a resource, in the order in which they are searched. */
  private static List<String> placesOf(String resource) {
    try {
      return Collections.list(ForeignLibraries.class.getClassLoader().getResources(resource))
          .stream()
          .map(url -> place(url, resource))
          .toList();
    } catch (IOException | IllegalArgumentException unknown) {
      return List.of();
    }
  }

  private static String place(URL url, String resource) {
    String place = url.toString().replace(resource, "").replaceAll("^(jar:)?(file:)?|!?/$", "");
    return URLDecoder.decode(place.replace("+", "%2B"), StandardCharsets.UTF_8);
  }
}
