package io.driftline.pipelines.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes one JSON object after another into a buffer that it uses again. A field with no value is
 * left out.
 */
final class JsonFields {
  private static final ObjectMapper MAPPER =
      new ObjectMapper(
          JsonFactory.builder()
              .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
              .disable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
              .build());

  private final ByteArrayBuilder bytes = new ByteArrayBuilder(1024);
  private final Map<String, SerializedString> names = new HashMap<>();
  private final char[] digits = new char[Decimals.LONGEST];
  private final TimeTexts times = new TimeTexts();
  private final JsonGenerator json;

  /** Writes the fields of one item of a list. */
  interface Item<T> {
    void write(T item) throws IOException;
  }

  JsonFields() {
    try {
      json = MAPPER.createGenerator(bytes).setRootValueSeparator(null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void begin() throws IOException {
    bytes.reset();
    json.writeStartObject();
  }

  byte[] end() throws IOException {
    json.writeEndObject();
    json.flush();
    return bytes.toByteArray();
  }

  void text(String name, @Nullable String value) throws IOException {
    if (value != null) {
      name(name).writeString(value);
    }
  }

  void time(String name, @Nullable Instant value) throws IOException {
    text(name, value == null ? null : times.of(value));
  }

  void flag(String name, boolean value) throws IOException {
    name(name).writeBoolean(value);
  }

  void whole(String name, long value) throws IOException {
    name(name).writeNumber(value);
  }

  /** A number in the user's units, with all its digits. */
  void exact(String name, @Nullable Double value) throws IOException {
    if (value != null && Double.isFinite(value)) {
      name(name);
      if (Decimals.isExact(value)) {
        rounded(value);
      } else {
        json.writeNumber(value);
      }
    }
  }

  /** Numbers in the user's units, with null for those that are unknown. */
  void exact(String name, List<Double> values) throws IOException {
    name(name).writeStartArray();
    for (double value : values) {
      if (Double.isFinite(value)) {
        json.writeNumber(value);
      } else {
        json.writeNull();
      }
    }
    json.writeEndArray();
  }

  /** A score, share or weight, rounded by {@link Decimals}. */
  void score(String name, @Nullable Double value) throws IOException {
    if (value != null && Double.isFinite(value)) {
      name(name);
      rounded(value);
    }
  }

  void scores(String name, double[] values) throws IOException {
    if (values.length > 0) {
      name(name).writeStartArray();
      for (double value : values) {
        rounded(value);
      }
      json.writeEndArray();
    }
  }

  /** An object with one score for each label. */
  void scores(String name, List<String> labels, double[] values) throws IOException {
    if (values.length > 0) {
      name(name).writeStartObject();
      for (int i = 0; i < values.length; i++) {
        json.writeFieldName(labels.get(i));
        rounded(values[i]);
      }
      json.writeEndObject();
    }
  }

  <T> void objects(String name, List<T> items, Item<T> fields) throws IOException {
    name(name).writeStartArray();
    for (T item : items) {
      json.writeStartObject();
      fields.write(item);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Plain data: maps, lists, strings and numbers. */
  void data(String name, Object value) throws IOException {
    name(name).writeObject(value);
  }

  private void rounded(double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(digits, 0, Decimals.write(value, digits));
    } else {
      json.writeNull();
    }
  }

  private JsonGenerator name(String name) throws IOException {
    json.writeFieldName(names.computeIfAbsent(name, SerializedString::new));
    return json;
  }
}
