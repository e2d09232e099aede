package io.driftline.api.result;

import org.jspecify.annotations.Nullable;

/** A record of one of the six outputs. */
public sealed interface Result
    permits Projection, Alert, Selection, PublishedModel, Metrics, Reject {
  /** The key that the record is about; null only for a reject whose key could not be read. */
  @Nullable String key();
}
