package io.driftline.config;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashMap;
import java.util.Map;

/** Plain data (maps, lists, strings, numbers and booleans) to and from JSON text. */
public final class Json {
  private static final ObjectMapper MAPPER = new ObjectMapper();
  private static final TypeReference<LinkedHashMap<String, Object>> OBJECT =
      new TypeReference<>() {};

  private Json() {}

  public static String text(Object data) {
    try {
      return MAPPER.writeValueAsString(data);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("not plain data", e);
    }
  }

  /** Reads the last of the JSON objects in a text. */
  static Map<String, Object> lastObject(Reader text) throws IOException {
    Map<String, Object> last = Map.of();
    try (JsonParser parser = MAPPER.createParser(text)) {
      while (parser.nextToken() == JsonToken.START_OBJECT) {
        last = MAPPER.readValue(parser, OBJECT);
      }
    } catch (JsonProcessingException e) {
      throw new IOException(e.getOriginalMessage(), e);
    }
    return last;
  }

  /** Reads a JSON object, or throws {@link IllegalArgumentException}. */
  public static Map<String, Object> object(String text) {
    try {
      Map<String, Object> object = MAPPER.readValue(text, OBJECT);
      if (object == null) {
        throw new IllegalArgumentException("not a JSON object");
      }
      return object;
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("not a JSON object: " + e.getOriginalMessage(), e);
    }
  }
}
