# Which load signals and which latencies move together, for each server.
input:
  key: server
correlation:
  method: capit
  groups:
    load: [cpu*, requests]
    latency: [p50, p99, queue*]
