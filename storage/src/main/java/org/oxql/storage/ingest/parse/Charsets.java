package org.oxql.storage.ingest.parse;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the character set that an encoding label means in practice. */
public final class Charsets {
  /** Labels that Java does not know, or takes for an IBM code page that files never mean. */
  private static final Map<String, String> LABELS =
      Map.of(
          "cp932", "windows-31j",
          "cp949", "x-windows-949",
          "uhc", "x-windows-949",
          "cp950", "x-windows-950",
          "cp874", "x-windows-874",
          "x-gbk", "GBK",
          "macintosh", "x-MacRoman",
          "latin-1", "ISO-8859-1",
          "ucs-2", "UTF-16",
          "iso-10646-ucs-4", "UTF-32");

  private static final Map<String, String> SUPERSETS =
      Map.of(
          "ISO-8859-1", "windows-1252",
          "ISO-8859-9", "windows-1254",
          "TIS-620", "x-windows-874",
          "x-iso-8859-11", "x-windows-874",
          "EUC-KR", "x-windows-949",
          "Shift_JIS", "windows-31j",
          "EUC-JP", "x-eucJP-Open",
          "GB2312", "GB18030",
          "GBK", "GB18030",
          "Big5", "x-windows-950");

  private Charsets() {}

  /** The character set of this name, or null if there is none. */
  public static @Nullable Charset named(String label) {
    String name = label.strip().toLowerCase(Locale.ROOT);
    try {
      // Java 18 dropped the alias "default", which stood for whatever the platform used.
      return name.equals("default") ? null : Charset.forName(LABELS.getOrDefault(name, name));
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }

  /** The vendor's extension that programs really write under this character set's name. */
  public static Charset superset(Charset labelled) {
    String wider = SUPERSETS.get(labelled.name());
    return wider != null && Charset.isSupported(wider) ? Charset.forName(wider) : labelled;
  }

  /** Whether even ASCII characters take two or four bytes. */
  public static boolean isWide(Charset charset) {
    return charset.name().contains("UTF-16") || charset.name().contains("UTF-32");
  }

  /** The character for a byte that is valid under the label but not in its superset, or -1. */
  static int outsideSuperset(Charset labelled, int value) {
    return switch (labelled.name()) {
      case "ISO-8859-1", "ISO-8859-9" -> value;
      case "GB2312", "GBK" -> value == 0x80 ? '€' : -1;
      default -> -1;
    };
  }
}
