package io.driftline.bench;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the suites whose names begin with one of the arguments, or all of them. */
public final class Bench {
  private Bench() {}

  public static void main(String[] arguments) throws Exception {
    List<Suite> all =
        ServiceLoader.load(Suite.class).stream().map(ServiceLoader.Provider::get).toList();
    List<Suite> chosen =
        all.stream()
            .filter(
                suite ->
                    arguments.length == 0
                        || Stream.of(arguments).anyMatch(suite.name()::startsWith))
            .toList();
    if (chosen.isEmpty()) {
      System.err.println(
          "No such suite. There are: "
              + all.stream().map(Suite::name).collect(Collectors.joining(", ")));
      System.exit(2);
    }
    for (Suite suite : chosen) {
      System.out.println("\n## " + suite.name() + "\n");
      try {
        suite.run(System.out);
      } catch (Dataset.Absent absent) {
        System.out.println("Skipped: " + absent.getMessage());
      }
    }
    System.exit(0);
  }
}
