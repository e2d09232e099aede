package io.driftline.cli.state;

import static java.util.Objects.requireNonNull;

import io.driftline.api.result.PublishedModel;
import io.driftline.cli.console.Failures;
import io.driftline.cli.console.RunFailure;
import io.driftline.cli.run.StateFolder;
import io.driftline.config.JobSettings;
import io.driftline.config.ModelRecipe;
import io.driftline.config.Printable;
import io.driftline.config.YamlSettings;
import io.driftline.core.codec.UnreadableStateException;
import io.driftline.core.model.KeyProcessor;
import io.driftline.core.model.ModelPlan;
import io.driftline.core.settings.SettingValue;
import io.driftline.core.settings.SettingsBinder;
import io.driftline.core.settings.SettingsException;
import io.driftline.operators.ModelOperator;
import io.driftline.pipelines.output.ResultJson;
import io.driftline.state.LiveKey;
import io.driftline.state.SavedKey;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code driftline state}. */
@Command(
    name = "state",
    description =
        "List the keys of a savepoint or checkpoint with their sizes, and export their models.",
    footer = {"%nExample:", "  driftline state state --export models.jsonl"})
public final class StateCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DIR",
      description = "A savepoint, a checkpoint, or a --state folder, of which the newest is read.")
  private @Nullable Path folder;

  @Option(
      names = "--export",
      paramLabel = "FILE",
      description = "Write each key's classifier to a new file, as records of the models output.")
  private @Nullable Path export;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description =
          "The job's settings, so that exported models follow those that are not saved, such as classifier.balanced.")
  private @Nullable Path config;

  @Option(
      names = "--uid",
      paramLabel = "UID",
      description = "The model's uid, if your own Flink job gave it one.")
  private String uid = ModelOperator.UID;

  private final Map<Map<String, String>, ModelPlan> plans = new HashMap<>();
  private final Map<String, String> rows = new TreeMap<>();
  private final ResultJson json = new ResultJson();
  private long bytes;
  private long exported;

  @Override
  public Integer call() throws IOException {
    Path snapshot = snapshot(requireNonNull(folder));
    if (export != null && Files.exists(export)) {
      throw new SettingsException(export + " exists already. Choose another name for --export.");
    }
    try (OutputStream models =
        export == null
            ? OutputStream.nullOutputStream()
            : new BufferedOutputStream(Files.newOutputStream(export))) {
      read(snapshot, models);
    }
    System.out.println(snapshot);
    System.out.printf("%14s %12s %8s  %s%n", "events", "bytes", "columns", "key");
    rows.values().forEach(System.out::println);
    System.out.printf(Locale.ROOT, "%,d keys, %,d bytes%n", rows.size(), bytes);
    if (export != null) {
      System.out.printf(Locale.ROOT, "%,d models written to %s%n", exported, export);
    }
    return 0;
  }

  private void read(Path snapshot, OutputStream models) {
    try {
      SavedKeys.forEach(snapshot, uid, (key, saved) -> visit(key, saved, models));
    } catch (Exception e) {
      Optional<RuntimeException> refusal =
          Failures.find(e, SettingsException.class)
              .<RuntimeException>map(found -> found)
              .or(() -> Failures.find(e, RunFailure.class));
      if (refusal.isPresent()) {
        throw refusal.get();
      }
      throw new RunFailure(
          snapshot
              + " is damaged, or holds no models under the uid "
              + uid
              + ": "
              + Failures.describe(e),
          e);
    }
  }

  private void visit(String key, SavedKey saved, OutputStream models) throws IOException {
    KeyProcessor model = restore(key, saved);
    rows.put(
        key,
        String.format(
            Locale.ROOT,
            "%,14d %,12d %,8d  %s",
            model.events(),
            saved.size(),
            model.width(),
            key.isEmpty() ? "\"\"" : Printable.of(key)));
    bytes += saved.size();
    PublishedModel published = export == null ? null : model.export();
    if (published != null) {
      models.write(json.encode(published));
      models.write('\n');
      exported++;
    }
  }

  private KeyProcessor restore(String key, SavedKey saved) {
    try {
      ModelPlan plan = plans.computeIfAbsent(LiveKey.shapeOf(saved), this::plan);
      return LiveKey.restore(key, plan, result -> {}, saved).model();
    } catch (SettingsException refusal) {
      throw refusal;
    } catch (RuntimeException cause) {
      String problem = UnreadableStateException.ofKey(key, cause).getMessage();
      throw new RunFailure(Printable.of(problem + "."), cause);
    }
  }

  /** The settings of the file, except that those which shape the state are the saved ones. */
  private ModelPlan plan(Map<String, String> shape) {
    Map<String, SettingValue> values = YamlSettings.read(config, List.of());
    values
        .keySet()
        .removeAll(
            SettingsBinder.stateShape(SettingsBinder.bind(JobSettings.class, values).model())
                .keySet());
    shape.forEach((path, text) -> values.put(path, SettingValue.of(text, "the saved state")));
    return ModelRecipe.of(SettingsBinder.bind(JobSettings.class, values)).plan();
  }

  private static Path snapshot(Path folder) throws IOException {
    if (StateFolder.isSnapshot(folder)) {
      return folder;
    }
    List<Path> snapshots = Files.isDirectory(folder) ? StateFolder.snapshots(folder) : List.of();
    if (snapshots.isEmpty()) {
      throw new SettingsException(
          folder + " is not a savepoint, a checkpoint, or a state folder that holds one.");
    }
    return snapshots.get(snapshots.size() - 1);
  }
}
