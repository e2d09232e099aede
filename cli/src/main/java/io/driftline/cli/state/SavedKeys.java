package io.driftline.cli.state;

import static java.util.Objects.requireNonNull;

import io.driftline.cli.run.LocalCluster;
import io.driftline.state.KeyStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.state.KeyGroupsStateHandle;
import org.apache.flink.state.api.OperatorIdentifier;
import org.apache.flink.state.api.SavepointReader;
import org.apache.flink.state.api.functions.KeyedStateReaderFunction;
import org.apache.flink.state.api.runtime.SavepointLoader;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.CloseableIterator;
import org.apache.flink.util.Collector;
import org.apache.flink.util.FileUtils;
import org.jspecify.annotations.Nullable;

/** Reads each key's saved bytes out of a snapshot, with Flink's State Processor API. */
final class SavedKeys {
  /** Takes one key. */
  interface Visitor {
    void visit(String key, byte[] saved) throws IOException;
  }

  private SavedKeys() {}

  static void forEach(Path snapshot, String uid, Visitor visitor) throws Exception {
    Path scratch = Files.createTempDirectory("driftline-");
    try {
      String location = LocalCluster.uri(snapshot);
      Map<String, String> options = LocalCluster.embeddedOptions(1, scratch);
      options.put("state.backend.type", isHeapCheckpoint(location) ? "hashmap" : "rocksdb");
      // One key can take many megabytes, and Flink sizes its buffer for the largest record from
      // this.
      options.put(
          "collect-sink.batch-size.max",
          Math.min(256, Runtime.getRuntime().maxMemory() >> 24) + " mb");
      options.put("pekko.framesize", "1 gb");
      StreamExecutionEnvironment env =
          StreamExecutionEnvironment.createLocalEnvironment(Configuration.fromMap(options));
      TypeInformation<Tuple2<String, byte[]>> type =
          Types.TUPLE(Types.STRING, PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO);
      try (CloseableIterator<Tuple2<String, byte[]>> keys =
          SavepointReader.read(env, location)
              .readKeyedState(OperatorIdentifier.forUid(uid), new Bytes(), Types.STRING, type)
              .executeAndCollect()) {
        while (keys.hasNext()) {
          Tuple2<String, byte[]> key = keys.next();
          visitor.visit(key.f0, key.f1);
        }
      }
    } finally {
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

  private static final class Bytes
      extends KeyedStateReaderFunction<String, Tuple2<String, byte[]>> {
    private static final long serialVersionUID = 1L;

    private transient @Nullable ValueState<byte[]> saved;

    @Override
    public void open(OpenContext context) {
      saved = getRuntimeContext().getState(KeyStore.descriptor());
    }

    @Override
    public void readKey(String key, Context context, Collector<Tuple2<String, byte[]>> out)
        throws IOException {
      out.collect(Tuple2.of(key, requireNonNull(saved).value()));
    }
  }
}
