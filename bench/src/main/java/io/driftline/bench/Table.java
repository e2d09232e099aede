package io.driftline.bench;

import java.io.PrintStream;
import java.util.Locale;

/** A Markdown table, printed a row at a time. */
public record Table(PrintStream out) {
  /** Prints the caption and the headings. */
  public static Table start(PrintStream out, String caption, String... headings) {
    out.println("\n" + caption + "\n");
    out.println("| " + String.join(" | ", headings) + " |");
    out.println("|---".repeat(headings.length) + "|");
    return new Table(out);
  }

  /** Prints a row from a format that separates its cells with bars. */
  public void row(String format, Object... values) {
    out.println("| " + String.format(Locale.ROOT, format, values) + " |");
  }
}
