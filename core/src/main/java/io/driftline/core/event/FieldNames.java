package io.driftline.core.event;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The distinct names of an event's fields, in the event's order.
 *
 * <p>Readers hand out the same instance for as long as the names repeat, so that later stages can
 * skip matching them.
 */
public final class FieldNames {
  private final List<String> names;
  private final byte[] encoded;
  private final int hash;

  private FieldNames(List<String> names) {
    this.names = List.copyOf(names);
    StateOutput out = new StateOutput();
    out.writeStrings(names);
    this.encoded = out.toByteArray();
    this.hash = names.hashCode();
  }

  public static FieldNames of(List<String> names) {
    return new FieldNames(names);
  }

  public static FieldNames of(String... names) {
    return new FieldNames(List.of(names));
  }

  /** The names whose {@link #encoded} form is given. */
  public static FieldNames decode(byte[] encoded) {
    return new FieldNames(new StateInput(encoded).readStrings());
  }

  public int size() {
    return names.size();
  }

  public String get(int i) {
    return names.get(i);
  }

  public List<String> asList() {
    return names;
  }

  /** The names as bytes, made once. Callers must not change them. */
  public byte[] encoded() {
    return encoded;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof FieldNames that && Arrays.equals(encoded, that.encoded));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return names.toString();
  }
}
