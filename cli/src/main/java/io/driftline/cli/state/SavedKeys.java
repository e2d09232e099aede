package io.driftline.cli.state;

import static java.util.Objects.requireNonNull;

import io.driftline.cli.run.EmbeddedFlink;
import io.driftline.cli.run.LocalCluster;
import io.driftline.state.SavedKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.state.KeyGroupsStateHandle;
import org.apache.flink.state.api.OperatorIdentifier;
import org.apache.flink.state.api.SavepointReader;
import org.apache.flink.state.api.functions.KeyedStateReaderFunction;
import org.apache.flink.state.api.runtime.SavepointLoader;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.util.Collector;
import org.apache.flink.util.FileUtils;
import org.jspecify.annotations.Nullable;

/** Reads each key's saved bytes out of a snapshot, with Flink's State Processor API. */
final class SavedKeys {
  /**
   * The job runs in this process and finds its visitor here: a key can be larger than Flink will
   * send back to a client.
   */
  private static final Map<UUID, Visitor> VISITORS = new ConcurrentHashMap<>();

  /** Takes one key at a time. */
  interface Visitor {
    void visit(String key, SavedKey saved) throws IOException;
  }

  private SavedKeys() {}

  static void forEach(Path snapshot, String uid, Visitor visitor) throws Exception {
    Path scratch = Files.createTempDirectory("driftline-");
    UUID id = UUID.randomUUID();
    // Flink may report a consequence of a task's failure in place of its cause.
    AtomicReference<@Nullable Exception> cause = new AtomicReference<>();
    VISITORS.put(
        id,
        (key, saved) -> {
          try {
            visitor.visit(key, saved);
          } catch (IOException | RuntimeException failure) {
            cause.set(failure);
            throw failure;
          }
        });
    try {
      String location = LocalCluster.uri(snapshot);
      Map<String, String> options = LocalCluster.embeddedOptions(1, scratch);
      options.put("state.backend.type", isHeapCheckpoint(location) ? "hashmap" : "rocksdb");
      Configuration configuration = Configuration.fromMap(options);
      StreamExecutionEnvironment env = new StreamExecutionEnvironment(configuration);
      SavepointReader.read(env, location)
          .readKeyedState(OperatorIdentifier.forUid(uid), new Visit(id), Types.STRING, Types.STRING)
          .sinkTo(new DiscardingSink<>());
      try (MiniCluster cluster = EmbeddedFlink.start(configuration)) {
        cluster.executeJobBlocking(env.getStreamGraph().getJobGraph());
      }
    } catch (Exception reported) {
      throw Objects.requireNonNullElse(cause.get(), reported);
    } finally {
      VISITORS.remove(id);
      FileUtils.deleteDirectoryQuietly(scratch.toFile());
    }
  }

  /**
   * Only the heap backend reads its own checkpoints. RocksDB reads the rest, and does not need them
   * to fit in memory.
   */
  private static boolean isHeapCheckpoint(String location) throws IOException {
    return SavepointLoader.loadSavepointMetadata(location).getOperatorStates().stream()
        .flatMap(operator -> operator.getStates().stream())
        .flatMap(subtask -> subtask.getManagedKeyedState().stream())
        .anyMatch(handle -> handle.getClass() == KeyGroupsStateHandle.class);
  }

  private static final class Visit extends KeyedStateReaderFunction<String, String> {
    private static final long serialVersionUID = 1L;

    private final UUID visitor;
    private transient @Nullable ValueState<byte[]> whole;
    private transient @Nullable ValueState<byte[]> since;

    Visit(UUID visitor) {
      this.visitor = visitor;
    }

    @Override
    public void open(OpenContext context) {
      whole = getRuntimeContext().getState(SavedKey.wholeState());
      since = getRuntimeContext().getState(SavedKey.sinceState());
    }

    @Override
    public void readKey(String key, Context context, Collector<String> out) throws IOException {
      requireNonNull(VISITORS.get(visitor))
          .visit(key, new SavedKey(requireNonNull(whole).value(), requireNonNull(since).value()));
    }
  }
}
