package io.driftline.dashboard.feed;

import org.jspecify.annotations.Nullable;

/**
 * How reading goes.
 *
 * @param problem for {@link Phase#DOWN}, a sentence that says why; it never holds a secret
 */
public record FeedState(Phase phase, @Nullable String problem) {
  public static final FeedState CONNECTING = new FeedState(Phase.CONNECTING, null);
  public static final FeedState CATCHING_UP = new FeedState(Phase.CATCHING_UP, null);
  public static final FeedState LIVE = new FeedState(Phase.LIVE, null);

  /** The stages that a feed goes through, again after each outage. */
  public enum Phase {
    CONNECTING,
    CATCHING_UP,
    LIVE,
    DOWN
  }

  public static FeedState down(String problem) {
    return new FeedState(Phase.DOWN, problem);
  }
}
