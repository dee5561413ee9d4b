package org.oxql.storage.ingest.schema;

import org.oxql.storage.text.ValueType;

/**
 * The declared type of a value. Valid values have XML Schema's forms, which are wider than those
 * that are inferred: {@code +007} is an integer, {@code 1} a boolean, and a date or timestamp may
 * have a zone.
 *
 * @param kind {@link ValueType#INTEGER} for all whole numbers, however large; {@link
 *     ValueType#TEXT} for what has no exact counterpart, such as doubles, times, lists and unions
 * @param totalDigits the most digits of a number, or -1 if the schema sets no bound
 * @param fractionDigits the most digits after the point, or -1 if the schema sets no bound
 */
public record DeclaredType(ValueType kind, int totalDigits, int fractionDigits) {
  public static final DeclaredType TEXT = new DeclaredType(ValueType.TEXT, -1, -1);
}
