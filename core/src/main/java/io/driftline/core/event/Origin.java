package io.driftline.core.event;

/**
 * Where a record was read.
 *
 * @param source all but the number, shared between records: {@code "pumps.csv line"}, {@code "topic
 *     in partition 0 offset"}
 * @param position the line or offset; negative if there is none
 */
public record Origin(String source, long position) {
  /** The origin of an event that a program handed in. */
  public static final Origin API = new Origin("Java API", -1);

  @Override
  public String toString() {
    return position < 0 ? source : source + " " + position;
  }
}
