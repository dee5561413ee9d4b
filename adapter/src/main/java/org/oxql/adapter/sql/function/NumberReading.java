package org.oxql.adapter.sql.function;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oxql.adapter.sql.value.FreeDecimal;
import org.oxql.adapter.sql.value.Values;
import org.oxql.storage.ErrorCode;
import org.oxql.storage.OxqlException;

/**
 * One call of TO_NUMBER. As in PostgreSQL, each piece of the template takes about one character of
 * the text, and what the template has no room for is left unread.
 */
final class NumberReading {
  private static final LastUsed<String, Template> LAST = new LastUsed<>(Template::parse);
  private static final Pattern PIECE =
      Pattern.compile("(?is)\"([^\"]*)\"|(FM|MI|PL|SG|PR|TH|RN|EEEE|[09.,DGLSV])|(.)");

  /** Stands in a template for any one character that is no part of the number. */
  private static final String OTHER = "";

  private final String text;
  private final Template template;
  private final StringBuilder whole = new StringBuilder();
  private final StringBuilder fraction = new StringBuilder();
  private int at;
  private char sign;
  private boolean pastPoint;

  /**
   * A template cut into pieces, with 0 spelt 9, D a point and G a comma.
   *
   * @param places how many digits there is room for after the point
   * @param shift how many digits follow a V, which stands for a point that is not written
   */
  private record Template(String written, List<String> pieces, int digits, int places, int shift) {
    static Template parse(String written) {
      List<String> pieces = new ArrayList<>();
      Matcher piece = PIECE.matcher(written);
      while (piece.find()) {
        if (piece.group(2) == null) {
          String literal = requireNonNullElse(piece.group(1), piece.group(3));
          pieces.addAll(Collections.nCopies(literal.length(), OTHER));
        } else {
          pieces.add(plain(Ascii.toUpperCase(piece.group(2))));
        }
      }
      if (pieces.contains("RN")
          || pieces.contains("EEEE")
          || Collections.frequency(pieces, ".") + Collections.frequency(pieces, "V") > 1) {
        throw new OxqlException(
            ErrorCode.BAD_OPTION,
            "TO_NUMBER cannot read a number as %s. Use 9, 0, commas, one point, S, MI, PR and L."
                .formatted(Values.quote(written)));
      }
      int digits = Collections.frequency(pieces, "9");
      return new Template(
          written, pieces, digits, digitsAfter(".", pieces), digitsAfter("V", pieces));
    }

    private static String plain(String piece) {
      return switch (piece) {
        case "0" -> "9";
        case "D" -> ".";
        case "G" -> ",";
        default -> piece;
      };
    }

    private static int digitsAfter(String mark, List<String> pieces) {
      int place = pieces.indexOf(mark);
      return place < 0 ? 0 : Collections.frequency(pieces.subList(place, pieces.size()), "9");
    }

    boolean has(String piece) {
      return pieces.contains(piece);
    }
  }

  private NumberReading(String text, Template template) {
    this.text = text;
    this.template = template;
  }

  static BigDecimal read(Arguments arguments) {
    NumberReading reading = new NumberReading(arguments.text(0), LAST.get(arguments.text(1)));
    reading.template.pieces().forEach(reading::take);
    BigDecimal number = reading.number();
    if (reading.losesPart()) {
      arguments
          .execution()
          .work()
          .warn(
              "TO_NUMBER left digits, a point or a minus sign unread, for which %s has no room."
                  .formatted(Values.quote(arguments.text(1))));
    }
    return FreeDecimal.of(number);
  }

  private void take(String piece) {
    switch (piece) {
      case "9", "." -> takeDigit(piece.equals("9"));
      case "," -> at += peek() == ',' ? 1 : 0;
      case "MI" -> takeSignOrSymbol("-");
      case "PL" -> takeSignOrSymbol("+");
      case "SG" -> takeSignOrSymbol("+-");
      case "L" -> skipSymbol();
      case "TH" -> {
        skipSymbol();
        skipSymbol();
      }
      case OTHER -> at++;
      default -> {}
    }
  }

  private void takeDigit(boolean mayStart) {
    at += peek() == ' ' ? 1 : 0;
    if (mayStart && sign == 0 && !hasDigits()) {
      at += noteSign(template.has("PR") ? "+-<" : "+-") ? 1 : 0;
    }
    boolean taken = noteDigitOrPoint();
    boolean awaitsSign = sign == 0 && hasDigits();
    if (awaitsSign && !taken && (template.has("MI") || template.has("PL") || template.has("SG"))) {
      noteSign("+-");
    }
    at++;
    if (awaitsSign && taken && template.has("S")) {
      at += noteSign("+-") ? 1 : 0;
    }
  }

  private boolean noteDigitOrPoint() {
    if (peek() == '.' && !pastPoint && template.has(".")) {
      pastPoint = true;
      return true;
    }
    if (!isDigit(peek()) || (pastPoint && fraction.length() == template.places())) {
      return false;
    }
    (pastPoint ? fraction : whole).append(peek());
    return true;
  }

  private void takeSignOrSymbol(String signs) {
    if (noteSign(signs)) {
      at++;
    } else {
      skipSymbol();
    }
  }

  private boolean noteSign(String signs) {
    boolean found = signs.indexOf(peek()) >= 0;
    if (found) {
      sign = peek() == '+' ? '+' : '-';
    }
    return found;
  }

  private void skipSymbol() {
    at += "0123456789.,+-".indexOf(peek()) < 0 ? 1 : 0;
  }

  private BigDecimal number() {
    if (!hasDigits()) {
      throw misfit(ErrorCode.BAD_VALUE, "is not a number of the form");
    }
    BigDecimal number = new BigDecimal("0" + whole + "." + fraction);
    if (number.signum() != 0
        && number.precision() - number.scale() > template.digits() - template.places()) {
      throw misfit(ErrorCode.OUT_OF_RANGE, "has too many digits for");
    }
    return (sign == '-' ? number.negate() : number).movePointLeft(template.shift());
  }

  private boolean losesPart() {
    return text.chars().filter(NumberReading::isDigit).count() > whole.length() + fraction.length()
        || (!pastPoint && text.matches(".*\\d\\.\\d.*"))
        || (sign != '-' && (text.startsWith("-") || text.endsWith("-")));
  }

  private OxqlException misfit(ErrorCode code, String problem) {
    return new OxqlException(
        code,
        "The text %s %s %s."
            .formatted(Values.quote(text), problem, Values.quote(template.written())));
  }

  private boolean hasDigits() {
    return whole.length() + fraction.length() > 0;
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : '\0';
  }

  private static boolean isDigit(int character) {
    return character >= '0' && character <= '9';
  }
}
