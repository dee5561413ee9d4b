package org.oxql.storage.store;

/** The one place where the order of an enum becomes a stored byte. */
public final class Codes {
  private Codes() {}

  @SuppressWarnings("EnumOrdinal") // The stored enums say that their order is part of the format.
  public static byte of(Enum<?> constant) {
    return (byte) constant.ordinal();
  }

  /** The constant, among all those of an enum, that {@link #of} gave this code. */
  public static <E extends Enum<E>> E constant(E[] all, int code) {
    return all[code];
  }
}
