package io.driftline.core.stats;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;
import io.driftline.core.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The {@link Moments} and the recent frequency of each class.
 *
 * <p>A class's moments fade only with its own events, so a rare class is not forgotten because
 * others are frequent. Its frequency fades with every event. Classes are numbered from 0 and may
 * first appear in any order; one that has had no event has weight 0.
 */
public final class ClassStatistics implements Stateful {
  private final double decay;
  private final boolean full;
  private final List<Moments> classes = new ArrayList<>();
  private double[] frequencies = {};
  private int width;

  private ClassStatistics(double halfLife, boolean full) {
    this.decay = Moments.decayFor(halfLife);
    this.full = full;
  }

  /** Keeps each class's whole scatter matrix. An infinite half-life forgets nothing. */
  public static ClassStatistics full(double halfLife) {
    return new ClassStatistics(halfLife, true);
  }

  /** Keeps only each class's variances. */
  public static ClassStatistics diagonal(double halfLife) {
    return new ClassStatistics(halfLife, false);
  }

  public void accept(double[] x, int label) {
    while (classes.size() <= label) {
      classes.add(newMoments());
      classes.get(classes.size() - 1).widen(x);
      frequencies = Arrays.copyOf(frequencies, classes.size());
    }
    if (x.length > width) {
      width = x.length;
      classes.forEach(moments -> moments.widen(x));
    }
    Moments moments = classes.get(label);
    moments.forget(decay);
    moments.accept(x);
    Vectors.scale(frequencies, decay);
    frequencies[label]++;
  }

  public int classCount() {
    return classes.size();
  }

  public int width() {
    return width;
  }

  public Moments of(int label) {
    return classes.get(label);
  }

  /** How many of the recent events were of the class. */
  public double frequency(int label) {
    return frequencies[label];
  }

  /** The sum of the classes' weights. */
  public double weight() {
    double total = 0;
    for (Moments moments : classes) {
      total += moments.weight();
    }
    return total;
  }

  private Moments newMoments() {
    return full ? Moments.full() : Moments.diagonal();
  }

  @Override
  public void write(StateOutput out) {
    out.writeInt(width);
    out.writeDoubles(frequencies);
    classes.forEach(moments -> moments.write(out));
  }

  @Override
  public void read(StateInput in) {
    width = in.readInt();
    frequencies = in.readDoubles();
    while (classes.size() < frequencies.length) {
      Moments moments = newMoments();
      moments.read(in);
      classes.add(moments);
    }
  }
}
