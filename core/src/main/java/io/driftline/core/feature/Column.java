package io.driftline.core.feature;

import org.jspecify.annotations.Nullable;

/**
 * One column of a key's rows. Columns are only ever added, at the end.
 *
 * @param field the input field
 * @param category for a text field, the value for which the column is 1 rather than 0; null for a
 *     number
 */
public record Column(String field, @Nullable String category) {
  /** The field, or {@code field=value} for a category. */
  public String name() {
    return category == null ? field : field + "=" + category;
  }
}
