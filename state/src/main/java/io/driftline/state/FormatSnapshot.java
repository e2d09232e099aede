package io.driftline.state;

import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * Records a serializer's format number in checkpoints. The subclasses' names are stored too, so
 * they never change.
 */
abstract class FormatSnapshot<T> implements TypeSerializerSnapshot<T> {
  @Override
  public final void writeSnapshot(DataOutputView out) {}

  @Override
  public final void readSnapshot(int version, DataInputView in, ClassLoader loader)
      throws IOException {
    if (version > getCurrentVersion()) {
      throw new IOException(
          "The state has format "
              + version
              + ", and this release reads up to "
              + getCurrentVersion()
              + ". Use the release that saved it, or a later one.");
    }
  }

  @Override
  public final TypeSerializerSchemaCompatibility<T> resolveSchemaCompatibility(
      TypeSerializerSnapshot<T> old) {
    return getClass().isInstance(old)
        ? TypeSerializerSchemaCompatibility.compatibleAsIs()
        : TypeSerializerSchemaCompatibility.incompatible();
  }
}
