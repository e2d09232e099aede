package io.driftline.config;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.LinkedHashMap;
import java.util.Map;

/** Plain data (maps, lists, strings, numbers and booleans) to and from JSON text. */
public final class Json {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private Json() {}

  public static String text(Object data) {
    try {
      return MAPPER.writeValueAsString(data);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("not plain data", e);
    }
  }

  /** Reads a JSON object, or throws {@link IllegalArgumentException}. */
  public static Map<String, Object> object(String text) {
    try {
      Map<String, Object> object =
          MAPPER.readValue(text, new TypeReference<LinkedHashMap<String, Object>>() {});
      if (object == null) {
        throw new IllegalArgumentException("not a JSON object");
      }
      return object;
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("not a JSON object: " + e.getOriginalMessage(), e);
    }
  }
}
