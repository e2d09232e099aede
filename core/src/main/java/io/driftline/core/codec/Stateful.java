package io.driftline.core.codec;

/**
 * A part of a key's model that can be saved.
 *
 * <p>A part that has read what another wrote continues exactly as that one does. Settings are not
 * saved: both were built from them.
 */
public interface Stateful {
  /** Saves the state, and changes nothing that could affect a later result. */
  void write(StateOutput out);

  /** Loads the state into a newly built part. */
  void read(StateInput in);
}
