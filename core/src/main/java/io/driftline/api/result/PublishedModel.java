package io.driftline.api.result;

import io.driftline.core.Internal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A key's classifier as data: enough to score events elsewhere.
 *
 * @param features the names of the model's inputs; a category is written {@code field=value}
 * @param model the encoding and parameters, as a tree of maps, lists, strings, numbers and booleans
 */
public record PublishedModel(
    String key,
    long seq,
    @Nullable Instant time,
    long modelVersion,
    String method,
    List<String> classes,
    List<String> features,
    Map<String, Object> model)
    implements Result {
  /** Later releases may add components. */
  @Internal
  public PublishedModel {}
}
