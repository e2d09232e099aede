package io.driftline.core.settings;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that a user most likely meant. */
public final class Suggestions {
  private static final int LONGEST_NAME = 200;

  private Suggestions() {}

  /**
   * The sentence {@code Did you mean "x"?} with a space before it, or nothing if no name is near.
   */
  public static String didYouMean(String given, Collection<String> known) {
    if (given.length() > LONGEST_NAME) {
      return "";
    }
    String wanted = given.toLowerCase(Locale.ROOT);
    return known.stream()
        .min(Comparator.comparingInt(name -> distance(wanted, name)))
        .filter(name -> distance(wanted, name) <= Math.max(2, wanted.length() / 3))
        .map(name -> " Did you mean \"" + name + "\"?")
        .orElse("");
  }

  /**
   * The edit distance, except that the right last word under a wrong or missing section is near.
   */
  private static int distance(String wanted, String name) {
    int edits =
        LevenshteinDistance.getDefaultInstance().apply(wanted, name.toLowerCase(Locale.ROOT));
    return name.endsWith("." + wanted.substring(wanted.lastIndexOf('.') + 1))
        ? Math.min(edits, 2)
        : edits;
  }
}
