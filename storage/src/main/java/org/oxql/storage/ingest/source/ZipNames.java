package org.oxql.storage.ingest.source;

import com.google.common.base.Utf8;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.jspecify.annotations.Nullable;
import org.oxql.storage.ingest.parse.Charsets;

/**
 * Decodes the names in one zip file. Those that are not marked as Unicode are in whatever code page
 * the writer's system had, which the format takes to be that of the IBM PC.
 */
final class ZipNames {
  static final Charset IBM_PC = Charset.forName("IBM437");

  private static final String JAPANESE = "windows-31j";

  /** Western words have only letters beyond ASCII, and never three of those in a row. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile("[^\\p{ASCII}\\p{IsLatin}]|\\P{ASCII}{3}");

  /** Chinese, Korean and Russian bytes come out as half-width kana, which names seldom have. */
  private static final Pattern NOT_JAPANESE =
      Pattern.compile("[\\uFF61-\\uFF9F\\p{Co}\\p{IsCyrillic}]");

  private static final Pattern KANA_OR_KANJI =
      Pattern.compile("[\\p{IsHiragana}\\p{IsKatakana}\\p{IsHan}]");

  /** Katakana alone look Western, as in "âeâXâg". */
  private static final Pattern TWO_KANA = Pattern.compile("[\\u3041-\\u30FC]{2}");

  private final Charset charset;

  /** {@code hint} is the encoding that the user gave for the documents. */
  ZipNames(List<ZipArchiveEntry> entries, @Nullable Charset hint) {
    List<byte[]> doubtful =
        entries.stream()
            .filter(entry -> !isMarked(entry) && !Utf8.isWellFormed(entry.getRawName()))
            .map(ZipArchiveEntry::getRawName)
            .toList();
    charset = doubtful.isEmpty() ? IBM_PC : choose(doubtful, hint);
  }

  String of(ZipArchiveEntry entry) {
    byte[] raw = entry.getRawName();
    // Many programs write UTF-8 names without saying so.
    if (Utf8.isWellFormed(raw)) {
      return new String(raw, StandardCharsets.UTF_8);
    }
    return isMarked(entry) ? entry.getName() : new String(raw, charset);
  }

  private static boolean isMarked(ZipArchiveEntry entry) {
    return entry.getNameSource() != ZipArchiveEntry.NameSource.NAME;
  }

  private static Charset choose(List<byte[]> names, @Nullable Charset hint) {
    boolean isWestern =
        names.stream().noneMatch(name -> NOT_WESTERN.matcher(new String(name, IBM_PC)).find());
    if (hint != null && !Charsets.isWide(hint)) {
      Charset given = Charsets.superset(hint);
      // Western Windows writes texts in one code page, and the names in a zip file in another.
      boolean isForTextsOnly = isWestern && given.name().matches("windows-125.|ISO-8859-.*");
      if (!isForTextsOnly && decodeAll(names, given) != null) {
        return given;
      }
    }
    return looksJapanese(names, isWestern ? TWO_KANA : KANA_OR_KANJI)
        ? Charset.forName(JAPANESE)
        : IBM_PC;
  }

  private static boolean looksJapanese(List<byte[]> names, Pattern proof) {
    String text =
        Charset.isSupported(JAPANESE) ? decodeAll(names, Charset.forName(JAPANESE)) : null;
    return text != null && proof.matcher(text).find() && !NOT_JAPANESE.matcher(text).find();
  }

  /** The names in a row, or null unless each is valid in the character set. */
  private static @Nullable String decodeAll(List<byte[]> names, Charset charset) {
    StringBuilder text = new StringBuilder();
    try {
      for (byte[] name : names) {
        text.append(charset.newDecoder().decode(ByteBuffer.wrap(name)));
      }
      return text.toString();
    } catch (CharacterCodingException invalid) {
      return null;
    }
  }
}
