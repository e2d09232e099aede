package io.driftline.bench.memory;

import io.driftline.bench.Suite;
import io.driftline.core.event.FieldNames;
import io.driftline.core.event.Input;
import io.driftline.core.event.Origin;
import io.driftline.core.model.KeyProcessor;
import io.driftline.core.model.ModelPlan;
import io.driftline.core.settings.ModelSettings;
import io.driftline.pipelines.sizing.KeyShape;
import io.driftline.pipelines.sizing.MemoryEstimate;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills one key's model with simulated events, and weighs it on the heap and saved. */
public final class MemorySuite implements Suite {
  private static final int EVENTS = 2000;

  private record Case(int features, int classes, List<String> settings) {
    Case(int features, int classes, String... settings) {
      this(features, classes, List.of(settings));
    }
  }

  private static final List<Case> CASES =
      List.of(
          new Case(8, 0),
          new Case(16, 2),
          new Case(40, 5),
          new Case(100, 20),
          new Case(500, 2),
          new Case(2000, 2),
          new Case(40, 0, "change.season=1d"),
          new Case(40, 0, "change.baseline=500"),
          new Case(40, 2, "labels.delay=1000"),
          new Case(200, 5, "classifier.method=regularized", "classifier.window=1000"));

  @Override
  public String name() {
    return "memory";
  }

  @Override
  public void run(PrintStream out) {
    // Loaded classes must not count towards the first model.
    fill(new Case(4, 2));
    out.println("| features | classes | settings | in use | estimated | saved | estimated |");
    out.println("|--:|--:|---|--:|--:|--:|--:|");
    CASES.forEach(each -> out.println(measure(each)));
  }

  private static String measure(Case each) {
    AtomicReference<@Nullable KeyProcessor> model = new AtomicReference<>();
    long saved = fillInto(model, each);
    long with = usedHeap();
    model.set(null);
    long live = with - usedHeap();
    MemoryEstimate estimate =
        new MemoryEstimate(
            ModelSettings.of(each.settings().toArray(String[]::new)),
            new KeyShape(each.features(), each.classes(), false));
    return Stream.of(live, estimate.liveBytes(), saved, estimate.savedBytes())
        .map(MemoryEstimate::format)
        .collect(
            Collectors.joining(
                " | ",
                "| "
                    + each.features()
                    + " | "
                    + each.classes()
                    + " | "
                    + String.join(", ", each.settings())
                    + " | ",
                " |"));
  }

  /** Leaves the only reference to the model in the holder, and returns its saved size. */
  private static long fillInto(AtomicReference<@Nullable KeyProcessor> holder, Case each) {
    KeyProcessor model = fill(each);
    holder.set(model);
    return model.save().length;
  }

  private static KeyProcessor fill(Case each) {
    KeyProcessor model =
        new KeyProcessor("k", ModelPlan.of(each.settings().toArray(String[]::new)), result -> {});
    FieldNames names =
        FieldNames.of(IntStream.range(0, each.features()).mapToObj(j -> "x" + j).toList());
    Random random = new Random(1);
    for (int i = 0; i < EVENTS; i++) {
      double[] values = new double[each.features()];
      Arrays.setAll(values, j -> random.nextGaussian());
      String label = null;
      if (each.classes() > 0) {
        int y = random.nextInt(each.classes());
        values[y] += 2;
        label = "c" + y;
      }
      model.accept(
          new Input.Observation(
              "k",
              Duration.ofMinutes(30L * i).toMillis(),
              null,
              label,
              names,
              values,
              null,
              Origin.API));
    }
    return model;
  }

  private static long usedHeap() {
    // The serial collector leaves dead objects in place in three full collections out of four.
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 4; i++) {
      System.gc();
      least =
          Math.min(
              least,
              ManagementFactory.getMemoryPoolMXBeans().stream()
                  .filter(pool -> pool.getType() == MemoryType.HEAP)
                  .map(MemoryPoolMXBean::getCollectionUsage)
                  .mapToLong(usage -> usage.getUsed())
                  .sum());
    }
    return least;
  }
}
