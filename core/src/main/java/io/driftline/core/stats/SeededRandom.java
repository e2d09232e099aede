package io.driftline.core.stats;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;
import java.util.Arrays;
import org.apache.commons.math3.random.BitsStreamGenerator;

/**
 * Random numbers whose whole state is one long, so that they continue exactly after a restore.
 *
 * <p>Steele, Lea and Flood, "Fast Splittable Pseudorandom Number Generators", 2014.
 */
public final class SeededRandom extends BitsStreamGenerator implements Stateful {
  private static final long serialVersionUID = 1L;

  private long state;

  public SeededRandom(long seed) {
    state = seed;
  }

  @Override
  public long nextLong() {
    state += 0x9E3779B97F4A7C15L;
    long mixed = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }

  @Override
  protected int next(int bits) {
    return (int) (nextLong() >>> (Long.SIZE - bits));
  }

  /** Drops the spare value that the generator would otherwise keep outside the saved state. */
  @Override
  public double nextGaussian() {
    clear();
    return super.nextGaussian();
  }

  @Override
  public void setSeed(int seed) {
    state = seed;
  }

  @Override
  public void setSeed(int[] seed) {
    state = Arrays.hashCode(seed);
  }

  @Override
  public void setSeed(long seed) {
    state = seed;
  }

  @Override
  public void write(StateOutput out) {
    out.writeLong(state);
  }

  @Override
  public void read(StateInput in) {
    state = in.readLong();
  }
}
