package io.driftline.cli.console;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Ctrl-C and SIGTERM as a request to stop.
 *
 * <p>A shutdown hook will not do: Flink's own hooks would run beside it and take the cluster apart
 * under the savepoint.
 */
public final class StopSignal {
  private StopSignal() {}

  /** A future that completes at the first signal. A second one ends the process at once. */
  public static CompletableFuture<Void> listen() {
    CompletableFuture<Void> stop = new CompletableFuture<>();
    try {
      // The JDK keeps these classes for this purpose, but the compiler warns of any direct use.
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      Object handler =
          Proxy.newProxyInstance(
              StopSignal.class.getClassLoader(),
              new Class<?>[] {handlerType},
              (proxy, method, arguments) -> {
                if (!stop.complete(null)) {
                  Runtime.getRuntime().halt(1);
                }
                return null;
              });
      for (String name : List.of("INT", "TERM")) {
        signal
            .getMethod("handle", signal, handlerType)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this Java runtime cannot handle signals; use a full JDK", e);
    }
    return stop;
  }
}
