package org.oxql.storage.document;

import java.lang.reflect.Field;
import org.apache.xerces.util.XML11Char;
import org.apache.xerces.util.XMLChar;

/**
 * Teaches Xerces the names of XML 1.0's fifth edition, which are those of XML 1.1. Xerces stopped
 * at the fourth, whose letters are those of Unicode 2.0. Its parser, its XML Schema types and its
 * DOM all ask one table and offer no hook, so the table is amended. The driver's jars hold Xerces
 * under another package name, so no parser of the application shares that table.
 */
public final class FifthEdition {
  private static boolean isInstalled;

  private FifthEdition() {}

  /** Must be called before Xerces meets a name. */
  public static synchronized void install() {
    if (!isInstalled) {
      byte[] table = characterTable();
      for (char unit = 0x80; unit < Character.MAX_VALUE; unit++) {
        table[unit] |= (byte) flagsOf(unit);
      }
      isInstalled = true;
    }
  }

  /** The table is by UTF-16 unit, so {@link #hasLoneSurrogate} must see that pairs are whole. */
  private static int flagsOf(char unit) {
    int within = XMLChar.MASK_NAME | XMLChar.MASK_NCNAME;
    if (XML11Char.isXML11NameStart(unit) || XML11Char.isXML11NameHighSurrogate(unit)) {
      return within | XMLChar.MASK_NAME_START | XMLChar.MASK_NCNAME_START;
    }
    return XML11Char.isXML11Name(unit) || Character.isLowSurrogate(unit) ? within : 0;
  }

  /** Whether a name holds half of a character beyond U+FFFF. */
  public static boolean hasLoneSurrogate(char[] name, int offset, int length) {
    boolean awaitsLow = false;
    for (int i = offset; i < offset + length; i++) {
      if (Character.isLowSurrogate(name[i]) != awaitsLow) {
        return true;
      }
      awaitsLow = Character.isHighSurrogate(name[i]);
    }
    return awaitsLow;
  }

  /** Whether the fourth edition allowed combining marks in this part of Unicode. */
  static boolean hadMarksBefore(int point) {
    boolean isSinhala = point >= 0x0D80 && point <= 0x0DFF;
    return (point < 0x1000 && !isSinhala) || (point >= 0x2000 && point < 0x3100);
  }

  private static byte[] characterTable() {
    try {
      Field table = XMLChar.class.getDeclaredField("CHARS");
      table.setAccessible(true);
      return (byte[]) table.get(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This version of Xerces has no table of characters.", e);
    }
  }
}
