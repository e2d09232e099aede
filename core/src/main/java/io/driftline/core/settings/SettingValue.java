package io.driftline.core.settings;

import java.io.Serializable;
import java.util.List;

/**
 * A value as the user gave it.
 *
 * @param items one text, or the items of a list
 * @param list whether it was written as a list; a single text is split at commas where a list is
 *     wanted
 * @param place where it was given, such as {@code job.yaml line 7}
 */
public record SettingValue(List<String> items, boolean list, String place) implements Serializable {
  public static SettingValue of(String text, String place) {
    return new SettingValue(List.of(text), false, place);
  }
}
