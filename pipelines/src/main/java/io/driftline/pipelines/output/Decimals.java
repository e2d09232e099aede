package io.driftline.pipelines.output;

import java.util.stream.IntStream;

/**
 * Writes a number with nine significant digits, in half the time that Jackson's fast writer takes
 * for the shortest exact form ({@code bench/run libraries}), and with about half the digits.
 *
 * <p>It serves scores, probabilities and projections, which are nearly all of the output and mean
 * nothing beyond those digits.
 */
public final class Decimals {
  /** The most characters that a number takes. */
  public static final int LONGEST = 24;

  private static final int DIGITS = 9;
  private static final int OFFSET = 308;
  private static final double[] POWERS =
      IntStream.rangeClosed(-OFFSET, OFFSET)
          .mapToDouble(power -> Double.parseDouble("1e" + power))
          .toArray();

  private Decimals() {}

  /**
   * Writes a finite value as a JSON number and returns its length. A value nearer to zero than
   * 1e-290 is written as 0.
   */
  public static int write(double value, char[] out) {
    double size = Math.abs(value);
    if (size < 1e-290) {
      return append("0.0", out, 0);
    }
    int exponent = lowExponent(size);
    long digits = scaled(size, exponent);
    if (digits >= 1_000_000_000) {
      digits = scaled(size, ++exponent);
    }
    boolean plain = exponent >= -4 && exponent < DIGITS - 1;
    int at = value < 0 ? append("-", out, 0) : 0;
    if (plain && exponent < 0) {
      "0.000".getChars(0, 1 - exponent, out, at);
      return writeDigits((int) digits, 0, out, at + 1 - exponent);
    }
    at = writeDigits((int) digits, plain ? exponent + 1 : 1, out, at);
    return plain ? at : append(Integer.toString(exponent), out, append("e", out, at));
  }

  /**
   * Whether {@link #write} gives just what {@link Double#toString} stands for, as it does for most
   * readings of sensors.
   */
  static boolean isExact(double value) {
    double size = Math.abs(value);
    if (!(size >= 1e-3 && size < 1e7)) {
      return false;
    }
    // Both numbers are exact, so their quotient is rounded as a parser would round it.
    double unit = POWERS[OFFSET + DIGITS - 2 - lowExponent(size)];
    return Math.rint(size * unit) / unit == size;
  }

  /** The binary exponent times log10(2) is the decimal exponent, or one short of it. */
  private static int lowExponent(double size) {
    return (int) Math.floor(Math.getExponent(size) * 0.3010299956639812);
  }

  private static long scaled(double size, int exponent) {
    return (long) (size * POWERS[OFFSET + DIGITS - 1 - exponent] + 0.5);
  }

  /**
   * Writes the digits with a point after the first {@code whole} of them, if any, and without
   * trailing zeros.
   */
  private static int writeDigits(int digits, int whole, char[] out, int start) {
    int end = start + DIGITS + (whole > 0 ? 1 : 0);
    int rest = digits;
    for (int at = end - 1; at >= start; at--) {
      if (whole > 0 && at == start + whole) {
        out[at] = '.';
      } else {
        out[at] = (char) ('0' + rest % 10);
        rest /= 10;
      }
    }
    while (out[end - 1] == '0' && out[end - 2] != '.') {
      end--;
    }
    return end;
  }

  private static int append(String text, char[] out, int at) {
    text.getChars(0, text.length(), out, at);
    return at + text.length();
  }
}
