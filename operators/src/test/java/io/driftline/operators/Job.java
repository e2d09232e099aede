package io.driftline.operators;

import io.driftline.api.result.OutputRecord;
import io.driftline.api.result.Projection;
import io.driftline.config.JobSettings;
import io.driftline.config.ModelRecipe;
import io.driftline.core.event.Input;
import io.driftline.state.FlinkTypes;
import io.driftline.state.SavedKey;
import java.util.List;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.runtime.state.hashmap.HashMapStateBackend;
import org.apache.flink.state.rocksdb.EmbeddedRocksDBStateBackend;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;

/** The operator in Flink's harness. */
final class Job extends KeyedOneInputStreamOperatorTestHarness<String, Input, OutputRecord> {
  Job(OperatorSubtaskState from, long now, String... assignments) throws Exception {
    super(
        new ModelOperator(ModelRecipe.of(JobSettings.of(assignments)), true),
        Input::key,
        Types.STRING);
    setStateBackend(
        JobSettings.of(assignments).state().backend() == JobSettings.Backend.ROCKSDB
            ? new EmbeddedRocksDBStateBackend()
            : new HashMapStateBackend());
    setup(FlinkTypes.result(OutputRecord.class).createSerializer(null));
    initializeState(from);
    setProcessingTime(now);
    open();
  }

  Job(String... assignments) throws Exception {
    this(null, 1, assignments);
  }

  Job feed(List<Input> inputs) throws Exception {
    for (Input input : inputs) {
      processElement(input, 0);
    }
    prepareSnapshotPreBarrier(0);
    return this;
  }

  /** Gives each input a turn of its own, as on live input. */
  Job trickle(List<Input> inputs) throws Exception {
    for (Input input : inputs) {
      setProcessingTime(getProcessingTime() + 1);
      feed(List.of(input));
    }
    return this;
  }

  /** What Flink holds of a key in one of the {@link SavedKey} states; null if nothing. */
  byte[] stored(String key, ValueStateDescriptor<byte[]> state) throws Exception {
    getOperator().setCurrentKey(key);
    return getOperator()
        .getKeyedStateBackend()
        .getPartitionedState(VoidNamespace.INSTANCE, VoidNamespaceSerializer.INSTANCE, state)
        .value();
  }

  <T> List<T> results(Class<T> type) {
    return extractOutputValues().stream().filter(type::isInstance).map(type::cast).toList();
  }

  List<Long> seqs() {
    return results(Projection.class).stream().map(Projection::seq).toList();
  }
}
