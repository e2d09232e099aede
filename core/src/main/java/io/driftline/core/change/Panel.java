package io.driftline.core.change;

import java.util.ArrayList;
import java.util.List;

/**
 * All of a key's terms. It is a function of the history and of how much of it was fitted, so it is
 * rebuilt and never saved.
 */
final class Panel {
  private final History history;
  private final List<Channel> channels = new ArrayList<>();
  private final List<Term> singles = new ArrayList<>();
  private final List<PairTerm> pairs = new ArrayList<>();
  private final double[] prices = new double[Kind.values().length];
  private int capacity;
  private int scored;

  Panel(History history) {
    this.history = history;
  }

  Channel channel(int column) {
    return channels.get(column);
  }

  /** The terms of single columns. */
  List<Term> singles() {
    return singles;
  }

  List<PairTerm> pairs() {
    return pairs;
  }

  /**
   * The evidence that a term forfeits for being one of many: minus the log of its share of the
   * budget for false alerts.
   */
  double price(Kind kind) {
    return prices[kind.ordinal()];
  }

  /**
   * Fits every column to the first {@code size} events and scores them.
   *
   * @param room the most events that will be scored before the next fit
   * @param settled how many of the events habits are measured on
   * @param fresh how many of those are new to the habits; 0 leaves the habits as they are
   */
  void fit(int size, int room, int settled, int fresh) {
    if (room > capacity) {
      capacity = room;
      channels.clear();
      pairs.clear();
    }
    while (channels.size() < history.width()) {
      channels.add(new Channel(history, channels.size(), capacity));
    }
    double[][] scratch = new double[3][size];
    singles.clear();
    for (Channel channel : channels) {
      channel.fit(size, scratch);
      channel.score(0, size);
      for (Term term : channel.terms()) {
        Dispersion dispersion = channel.habits().dispersion(term.kind);
        if (fresh > 0) {
          dispersion.learn(term, settled, fresh);
        }
        dispersion.allow(term.dispersion);
        singles.add(term);
      }
    }
    fitPairs(size, settled);
    setPrices();
    scored = size;
  }

  private void fitPairs(int size, int settled) {
    List<Pairs.Pair> chosen = Pairs.among(channels.stream().filter(Channel::varies).toList(), size);
    pairs.subList(Math.min(chosen.size(), pairs.size()), pairs.size()).clear();
    for (int i = 0; i < chosen.size(); i++) {
      Channel first = chosen.get(i).first();
      Channel second = chosen.get(i).second();
      if (i == pairs.size()) {
        pairs.add(new PairTerm(first, second, capacity));
      } else if (pairs.get(i).column != first.column() || pairs.get(i).partner != second.column()) {
        pairs.set(i, new PairTerm(first, second, capacity));
      }
      PairTerm pair = pairs.get(i);
      pair.fit(size);
      pair.accumulate(0, size);
      Dispersion own = new Dispersion();
      own.learn(pair, settled, settled);
      own.allow(pair.dispersion);
      inherit(pair, first);
      inherit(pair, second);
    }
  }

  /** A pair has no long memory of its own, and is taken to be as unsteady as its columns. */
  private static void inherit(PairTerm pair, Channel channel) {
    for (Term term : channel.terms()) {
      for (int window = 0; window < Windows.COUNT && term.kind != Kind.MISSING; window++) {
        pair.dispersion[window] = Math.max(pair.dispersion[window], term.dispersion[window]);
      }
    }
  }

  private void setPrices() {
    double pairBudget = pairs.isEmpty() ? 0 : Kind.CORRELATION.budget() * channels.size();
    double total = pairBudget;
    for (Term term : singles) {
      total += term.kind.budget();
    }
    for (Kind kind : Kind.values()) {
      prices[kind.ordinal()] =
          Math.log(total / (kind == Kind.CORRELATION ? pairBudget / pairs.size() : kind.budget()));
    }
  }

  /** Scores the events that have arrived since the last call. */
  void catchUp() {
    int size = history.size();
    for (int i = 0; i < channels.size(); i++) {
      channels.get(i).score(scored, size);
    }
    if (size / Windows.BLOCK > scored / Windows.BLOCK) {
      for (int i = 0; i < pairs.size(); i++) {
        pairs.get(i).accumulate(scored, size);
      }
    }
    scored = size;
  }

  /** Discards the scores from a position on, where the history has a gap. */
  void rewind(int position) {
    scored = position;
    channels.forEach(Channel::interrupt);
  }
}
