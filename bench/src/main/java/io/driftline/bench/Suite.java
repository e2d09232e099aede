package io.driftline.bench;

import java.io.PrintStream;

/**
 * A set of measurements that {@code bench/run} offers by name. Implementations are listed in
 * META-INF/services.
 */
public interface Suite {
  /** The word that selects it on the command line. */
  String name();

  /** Measures, and prints Markdown tables. */
  void run(PrintStream out) throws Exception;
}
