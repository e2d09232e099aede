package io.driftline.bench.sparse;

import io.driftline.bench.Suite;
import java.io.IOException;
import java.io.PrintStream;

/**
 * Repeats the experiments of the four papers on sparse methods, and prints their figures beside
 * ours.
 */
public final class SparsePapers implements Suite {
  @Override
  public String name() {
    return "papers-sparse";
  }

  @Override
  public void run(PrintStream out) throws IOException {
    GreedyExperiments.run(out);
    RifleExperiments.run(out);
    SharpSslExperiments.run(out);
    CapitExperiments.run(out);
  }
}
