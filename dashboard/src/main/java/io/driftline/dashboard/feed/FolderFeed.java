package io.driftline.dashboard.feed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Follows the output files of a run, finished or not. */
public final class FolderFeed implements Feed {
  private static final long BACKLOG_BYTES = 256L << 20;
  private static final long PAUSE_MILLIS = 300;

  private final Path folder;
  private final long backlogBytes;
  private List<FileTail> tails;
  private boolean caughtUp;

  public FolderFeed(Path folder) {
    this(folder, BACKLOG_BYTES);
  }

  FolderFeed(Path folder, long backlogBytes) {
    this.folder = folder;
    this.backlogBytes = backlogBytes;
    this.tails = newTails();
  }

  @Override
  public String source() {
    return folder.toString();
  }

  @Override
  public void follow(Receiver receiver) throws InterruptedException {
    while (!Thread.interrupted()) {
      if (!step(receiver)) {
        Thread.sleep(PAUSE_MILLIS);
      }
    }
  }

  /** Reads a chunk of the most urgent file that is behind, and tells whether more is waiting. */
  boolean step(Receiver receiver) {
    try {
      restartIfRewritten(receiver);
      receiver.state(caughtUp ? FeedState.LIVE : FeedState.CATCHING_UP);
      for (FileTail tail : tails) {
        if (tail.advance(receiver)) {
          return true;
        }
      }
      caughtUp = true;
      receiver.state(FeedState.LIVE);
    } catch (IOException e) {
      if (!Thread.currentThread().isInterrupted()) {
        receiver.state(FeedState.down("The folder " + folder + " cannot be read: " + e + "."));
      }
    }
    return false;
  }

  private void restartIfRewritten(Receiver receiver) throws IOException {
    for (FileTail tail : tails) {
      if (tail.rewritten()) {
        tails = newTails();
        caughtUp = false;
        receiver.reset();
        return;
      }
    }
  }

  private List<FileTail> newTails() {
    return Stream.of(Output.values()).map(o -> new FileTail(folder, o, backlogBytes)).toList();
  }
}
