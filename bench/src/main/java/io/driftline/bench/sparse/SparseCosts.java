package io.driftline.bench.sparse;

import io.driftline.bench.CpuTime;
import io.driftline.bench.RefitTimer;
import io.driftline.bench.Runs;
import io.driftline.bench.Suite;
import io.driftline.bench.Table;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.context.KeyContext;
import io.driftline.core.event.Input;
import io.driftline.core.feature.Column;
import io.driftline.core.feature.Row;
import io.driftline.core.learn.Classifier;
import io.driftline.core.learn.em.EmClassifier;
import io.driftline.core.settings.ModelSettings;
import io.driftline.core.sparse.correlation.LinkedSignals;
import io.driftline.core.sparse.selection.FeatureSelector;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The CPU time, longest refit and saved state of the sparse methods, on simulated events of two
 * classes.
 */
public final class SparseCosts implements Suite {
  private static final String LINKS = " correlation.groups.a=a* correlation.groups.b=b*";

  /** A method, and how seldom its events have a label; 0 for never. */
  private record Case(String name, String settings, int labelEvery) {}

  private static final List<Case> CASES =
      List.of(
          new Case("greedy", "selection.method=greedy", 1),
          new Case("sparse-pca", "selection.method=sparse-pca", 0),
          new Case("exact", "selection.method=exact", 1),
          new Case("rifle", "selection.method=rifle", 1),
          new Case("sliced-inverse", "selection.method=sliced-inverse selection.target=a0", 0),
          new Case("sharp-ssl, 10% labels", "selection.method=sharp-ssl", 10),
          new Case("em, 10% labels", "selection.method=none classifier.method=em", 10),
          new Case("capit", "selection.method=none correlation.method=capit" + LINKS, 0),
          new Case(
              "rifle, linked signals",
              "selection.method=none correlation.method=rifle" + LINKS,
              0));

  /** One key's sparse parts, with a clock on their refits. */
  private static final class Key {
    private final KeyContext context;
    private final FeatureSelector selector;
    private final LinkedSignals links;
    private final @Nullable EmClassifier em;
    private final RefitTimer timer = new RefitTimer();

    Key(ModelSettings settings) {
      context = new KeyContext("k", settings, timer);
      selector = new FeatureSelector(context);
      links = new LinkedSignals(context);
      em = settings.classifier().method().equals("em") ? new EmClassifier(context) : null;
    }

    void accept(Row row, int label) {
      context.advance(Input.NO_TIME);
      links.accept(row);
      selector.observe(row);
      if (label >= 0) {
        selector.learn(row.clean(), label);
      }
      if (em != null) {
        em.observe(row.clean());
        if (label >= 0) {
          em.learn(row.clean(), label);
        }
      }
    }

    int savedBytes() {
      StateOutput out = new StateOutput();
      Stream.of(selector, links, em).filter(Objects::nonNull).forEach(part -> part.write(out));
      return out.size();
    }
  }

  @Override
  public String name() {
    return "sparse-costs";
  }

  @Override
  public void run(PrintStream out) {
    Table table =
        Table.start(
            out,
            "Microseconds an event / longest refit in ms / saved KiB",
            "method",
            "16 features",
            "200 features",
            "2,000 features");
    for (Case method : CASES) {
      int narrowEvents =
          method.name().equals("greedy") || method.name().equals("sparse-pca") ? 300_000 : 20_000;
      table.row(
          "%s | %s | %s | %s",
          method.name(),
          measure(method, 16, narrowEvents),
          measure(method, 200, 4000),
          measure(method, 2000, 3000));
    }
  }

  /** Runs the events once to warm up, and three times for the figures. */
  private static String measure(Case method, int width, int events) {
    List<Column> columns =
        IntStream.range(0, width)
            .mapToObj(j -> new Column((j % 2 == 0 ? "a" : "b") + j, null))
            .toList();
    Random random = new Random(1);
    int[] labels = random.ints(3001, 0, 2).toArray();
    Row[] rows = new Row[labels.length];
    Arrays.setAll(
        rows,
        i -> {
          double[] x =
              IntStream.range(0, width)
                  .mapToDouble(j -> random.nextGaussian() + (j < 5 ? 2 * labels[i] : 0))
                  .toArray();
          return new Row(columns, x, x);
        });
    Key key = new Key(ModelSettings.of(method.settings().split(" ", -1)));
    Runnable feed =
        () -> {
          for (int i = 0; i < events; i++) {
            boolean labelled = method.labelEvery() > 0 && i % method.labelEvery() == 0;
            key.accept(
                rows[i % rows.length], labelled ? labels[i % rows.length] : Classifier.UNLABELLED);
          }
        };
    feed.run();
    key.timer.reset();
    Runs micros = CpuTime.micros(3, events, feed);
    return String.format(
        Locale.ROOT,
        "%s / %.0f / %,.0f",
        micros,
        key.timer.longestMillis(),
        key.savedBytes() / 1024.0);
  }
}
