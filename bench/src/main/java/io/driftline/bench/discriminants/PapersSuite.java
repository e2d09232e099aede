package io.driftline.bench.discriminants;

import io.driftline.bench.Suite;
import java.io.IOException;
import java.io.PrintStream;

/** Repeats the experiments of the six discriminant papers with the product's solvers. */
public final class PapersSuite implements Suite {
  @Override
  public String name() {
    return "papers-discriminants";
  }

  @Override
  public void run(PrintStream out) throws IOException {
    QuadroFigures.print(out);
    FoleySammonFigures.print(out);
    RidgeFigures.print(out);
    FoldaFigures.print(out);
    MarginFigures.print(out);
  }
}
