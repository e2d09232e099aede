package io.driftline.core.discriminant;

import io.driftline.core.classify.Classifier;
import io.driftline.core.context.KeyContext;
import java.util.Map;

/** The registry of single-discriminant methods. */
public final class Discriminants {
  private static final Map<String, Discriminant> METHODS =
      Map.ofEntries(
          Map.entry("regularized", new RegularizedFda()),
          Map.entry("foley-sammon", VectorSequence.foleySammon()),
          Map.entry("uncorrelated", VectorSequence.uncorrelated()),
          Map.entry("folda", VectorSequence.folda()));

  private Discriminants() {}

  /** The classifier that {@code classifier.method} names. */
  public static Classifier create(KeyContext context) {
    String name = context.settings().classifier().method();
    Discriminant method = METHODS.get(name);
    if (method == null) {
      throw new IllegalArgumentException("\"" + name + "\" is not a discriminant method");
    }
    return new StreamingDiscriminant(context, method);
  }
}
