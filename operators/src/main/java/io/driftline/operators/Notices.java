package io.driftline.operators;

import io.driftline.config.Printable;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells the user each thing once, through a logger whose lines the command prints even when it
 * hides all others.
 */
public final class Notices implements Consumer<String> {
  private static final Logger LOG = LoggerFactory.getLogger("io.driftline.notice");
  private static final int MOST = 200;

  private final Set<String> told = new HashSet<>();

  @Override
  public void accept(String text) {
    if (told.size() < MOST && told.add(text)) {
      LOG.info(
          "{}{}", Printable.of(text), told.size() == MOST ? " Further notices are not shown." : "");
    }
  }
}
