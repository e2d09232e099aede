package io.driftline.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.driftline.api.result.Result;
import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;
import io.driftline.core.context.KeyContext;
import io.driftline.core.context.Listener;
import io.driftline.core.event.FieldNames;
import io.driftline.core.event.Input;
import io.driftline.core.event.Origin;
import io.driftline.core.feature.Column;
import io.driftline.core.settings.ModelSettings;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What most of the model's tests need. */
public final class Fixtures {
  private Fixtures() {}

  /**
   * A context for the key "k" whose results land in the list. Settings are written {@code
   * path=value}.
   */
  public static KeyContext context(List<Result> results, String... settings) {
    return new KeyContext("k", ModelSettings.of(settings), results::add);
  }

  /** The same, with the notices in a list of their own. */
  public static KeyContext context(List<Result> results, List<String> notices, String... settings) {
    return new KeyContext(
        "k",
        ModelSettings.of(settings),
        new Listener() {
          @Override
          public void result(Result result) {
            results.add(result);
          }

          @Override
          public void notice(String text) {
            notices.add(text);
          }
        });
  }

  /** Numeric columns named x0, x1 and so on. */
  public static List<Column> columns(int width) {
    return IntStream.range(0, width).mapToObj(j -> new Column("x" + j, null)).toList();
  }

  /** An event of the key "k" with no time, and fields named x0, x1 and so on. */
  public static Input.Observation event(@Nullable String label, double... values) {
    FieldNames names = FieldNames.of(columns(values.length).stream().map(Column::field).toList());
    return new Input.Observation(
        "k", Input.NO_TIME, null, label, names, values.clone(), null, Origin.API);
  }

  public static double[] gaussian(Random random, int width) {
    double[] x = new double[width];
    Arrays.setAll(x, j -> random.nextGaussian());
    return x;
  }

  public static byte[] saved(Stateful part) {
    StateOutput out = new StateOutput();
    part.write(out);
    return out.toByteArray();
  }

  /** Loads the original's state into a newly built part, and checks that all of it was read. */
  public static <T extends Stateful> T restored(Stateful original, T fresh) {
    StateInput in = new StateInput(saved(original));
    fresh.read(in);
    assertThat(in.remaining()).as("unread bytes").isZero();
    return fresh;
  }

  public static <T extends Result> List<T> only(Class<T> type, List<Result> results) {
    return results.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** A file of the evaluation data. The test is skipped if DRIFTLINE_DATA is not set. */
  public static Path data(String name) {
    String folder = System.getenv("DRIFTLINE_DATA");
    assumeTrue(folder != null, "DRIFTLINE_DATA is not set");
    return Path.of(folder, name);
  }
}
