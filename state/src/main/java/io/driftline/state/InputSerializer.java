package io.driftline.state;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.event.Input;
import io.driftline.core.event.InputCodec;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.jspecify.annotations.Nullable;

/** Carries inputs through the shuffle. */
final class InputSerializer extends CodecSerializer<Input> {
  private static final long serialVersionUID = 1L;

  private transient @Nullable InputCodec codec;

  @Override
  void write(Input value, StateOutput out) {
    InputCodec.write(value, out);
  }

  @Override
  Input read(StateInput in) {
    if (codec == null) {
      codec = new InputCodec();
    }
    return codec.read(in);
  }

  @Override
  public TypeSerializer<Input> duplicate() {
    return new InputSerializer();
  }

  @Override
  public TypeSerializerSnapshot<Input> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Format 1. */
  public static final class Snapshot extends FormatSnapshot<Input> {
    @Override
    public int getCurrentVersion() {
      return 1;
    }

    @Override
    public TypeSerializer<Input> restoreSerializer() {
      return new InputSerializer();
    }
  }
}
