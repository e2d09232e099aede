package io.driftline.core.event;

import io.driftline.api.result.Reject;
import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads {@link Input}s as bytes. It remembers field names, so one instance serves one
 * thread.
 */
public final class InputCodec {
  private static final int OBSERVATION = 0;
  private static final int LABEL = 1;
  private static final int COMMAND = 2;
  private static final int UNUSABLE = 3;
  private static final int MEASUREMENT = 4;
  private static final int GATHERED = 5;
  private static final int REMEMBERED_BYTES = 1 << 20;

  private final Map<ByteBuffer, FieldNames> known = new HashMap<>();
  private int knownBytes;
  private FieldNames lastNames = FieldNames.of();
  private String lastSource = "";

  /** Writes one record so that it can be read on its own. */
  public static void write(Input input, StateOutput out) {
    write(input, null, out);
  }

  /** Writes records in order, with field names only where they differ from the event before. */
  public static void writeAll(Collection<? extends Input> inputs, StateOutput out) {
    out.writeInt(inputs.size());
    FieldNames previous = null;
    for (Input input : inputs) {
      write(input, previous, out);
      previous = input instanceof Input.Observation event ? event.names() : previous;
    }
  }

  public static List<Input> readAll(StateInput in) {
    InputCodec codec = new InputCodec();
    return in.readList(() -> codec.read(in));
  }

  public Input read(StateInput in) {
    int kind = in.readInt();
    return switch (kind) {
      case OBSERVATION -> readObservation(in, Input.Form.WHOLE);
      case MEASUREMENT -> readObservation(in, Input.Form.MEASUREMENT);
      case GATHERED -> readObservation(in, Input.Form.GATHERED);
      case LABEL ->
          new Input.Label(
              in.readString(), in.readLong(), in.readString(), in.readString(), readOrigin(in));
      case COMMAND -> readCommand(in);
      case UNUSABLE ->
          new Input.Unusable(
              new Reject(
                  in.readNullableString(), in.readString(), in.readString(), in.readString()));
      default -> throw new IllegalArgumentException("unknown kind of input record: " + kind);
    };
  }

  /** Writes one record of several, leaving out the field names if the event before had them. */
  public static void write(Input input, @Nullable FieldNames previous, StateOutput out) {
    if (input instanceof Input.Observation event) {
      out.writeInt(
          switch (event.form()) {
            case WHOLE -> OBSERVATION;
            case MEASUREMENT -> MEASUREMENT;
            case GATHERED -> GATHERED;
          });
      writeObservation(event, previous, out);
    } else if (input instanceof Input.Label label) {
      out.writeInt(LABEL);
      out.writeString(label.key());
      out.writeLong(label.time());
      out.writeString(label.id());
      out.writeString(label.label());
      writeOrigin(label.origin(), out);
    } else if (input instanceof Input.Command command) {
      out.writeInt(COMMAND);
      out.writeString(command.key());
      out.writeString(command.action().name());
      if (command.action() == Input.Action.EXPECT) {
        out.writeString(command.incident());
      }
    } else {
      Reject reject = ((Input.Unusable) input).reject();
      out.writeInt(UNUSABLE);
      out.writeNullableString(reject.key());
      out.writeString(reject.reason());
      out.writeString(reject.source());
      out.writeString(reject.raw());
    }
  }

  private static void writeObservation(
      Input.Observation event, @Nullable FieldNames previous, StateOutput out) {
    boolean repeated = event.names().equals(previous);
    out.writeBoolean(repeated);
    if (!repeated) {
      out.writeBytes(event.names().encoded());
    }
    out.writeBoolean(event.texts() != null);
    if (event.texts() != null) {
      for (int i = 0; i < event.names().size(); i++) {
        out.writeNullableString(event.text(i));
      }
    }
    out.writeString(event.key());
    out.writeLong(event.time());
    out.writeNullableString(event.id());
    out.writeNullableString(event.label());
    out.writeDoubles(event.numbers());
    writeOrigin(event.origin(), out);
  }

  private static Input readCommand(StateInput in) {
    String key = in.readString();
    Input.Action action = Input.Action.valueOf(in.readString());
    return new Input.Command(key, action, action == Input.Action.EXPECT ? in.readString() : "");
  }

  private Input readObservation(StateInput in, Input.Form form) {
    if (!in.readBoolean()) {
      remember(in.readBytes());
    }
    @Nullable String[] texts = in.readBoolean() ? new String[lastNames.size()] : null;
    for (int i = 0; texts != null && i < texts.length; i++) {
      texts[i] = in.readNullableString();
    }
    return new Input.Observation(
        in.readString(),
        in.readLong(),
        in.readNullableString(),
        in.readNullableString(),
        lastNames,
        in.readDoubles(),
        texts,
        readOrigin(in),
        form);
  }

  private void remember(byte[] encoded) {
    if (Arrays.equals(encoded, lastNames.encoded())) {
      return;
    }
    if (knownBytes > REMEMBERED_BYTES) {
      known.clear();
      knownBytes = 0;
    }
    lastNames =
        known.computeIfAbsent(
            ByteBuffer.wrap(encoded),
            bytes -> {
              knownBytes += encoded.length;
              return FieldNames.decode(encoded);
            });
  }

  private static void writeOrigin(Origin origin, StateOutput out) {
    out.writeString(origin.source());
    out.writeLong(origin.position());
  }

  /** Many inputs may wait at once, so those of one source share its name. */
  private Origin readOrigin(StateInput in) {
    String source = in.readString();
    lastSource = source.equals(lastSource) ? lastSource : source;
    return new Origin(lastSource, in.readLong());
  }
}
