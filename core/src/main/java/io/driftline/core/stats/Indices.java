package io.driftline.core.stats;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small ordered sets of column numbers. No method changes its arguments. */
public final class Indices {
  private Indices() {}

  public static int[] range(int count) {
    return IntStream.range(0, count).toArray();
  }

  /** The place of a member, or -1. */
  public static int find(int[] set, int member) {
    for (int i = 0; i < set.length; i++) {
      if (set[i] == member) {
        return i;
      }
    }
    return -1;
  }

  public static int[] with(int[] set, int member) {
    int[] larger = Arrays.copyOf(set, set.length + 1);
    larger[set.length] = member;
    return larger;
  }

  public static int[] without(int[] set, int... members) {
    return IntStream.of(set).filter(member -> find(members, member) < 0).toArray();
  }

  /** The members of all the sets, each once, in the order of first appearance. */
  public static int[] union(int[]... sets) {
    return Stream.of(sets).flatMapToInt(IntStream::of).distinct().toArray();
  }

  public static int[] first(int[] set, int most) {
    return Arrays.copyOf(set, Math.min(most, set.length));
  }

  public static int[] sorted(int[] set) {
    int[] sorted = set.clone();
    Arrays.sort(sorted);
    return sorted;
  }

  /** The places in {@code set} of those of the members that it has. */
  public static int[] places(int[] set, int[] members) {
    return IntStream.of(members).map(member -> find(set, member)).filter(i -> i >= 0).toArray();
  }

  public static int[] pick(int[] values, int[] places) {
    return IntStream.of(places).map(i -> values[i]).toArray();
  }

  public static double[] pick(double[] values, int[] places) {
    double[] picked = new double[places.length];
    Arrays.setAll(picked, i -> values[places[i]]);
    return picked;
  }

  /** A vector that has the entries at the given places, and 0 elsewhere. */
  public static double[] spread(double[] entries, int[] places, int length) {
    double[] vector = new double[length];
    for (int i = 0; i < places.length; i++) {
      vector[places[i]] = entries[i];
    }
    return vector;
  }

  /**
   * The places of the values of largest magnitude, largest first. Values that differ only by
   * rounding keep their order.
   */
  public static int[] largest(double[] values, int most) {
    long[] keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = (long) -Float.floatToIntBits((float) Math.abs(values[i])) << Integer.SIZE | i;
    }
    Arrays.sort(keys);
    int[] places = new int[Math.min(most, keys.length)];
    Arrays.setAll(places, i -> (int) keys[i]);
    return places;
  }
}
