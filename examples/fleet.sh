#!/bin/sh
# Prints the last eight hours of twenty simulated hosts in line protocol. In the last ten minutes web-7 answers slowly.
awk -v now="$(date +%s)" '
function noise() {
  seed = seed * 16807 % 2147483647
  return seed / 2147483647 - 0.5
}
BEGIN {
  seed = 1
  for (ago = 479; ago >= 0; ago--) {
    for (host = 1; host <= 20; host++) {
      cpu = 30 + host + 8 * (noise() + noise())
      latency = 120 + 20 * (noise() + noise()) + (host == 7 && ago < 10 ? 90 : 0)
      memory = 60 + noise() + noise()
      printf "cpu,host=web-%d usage=%.1f %.0f\n", host, cpu, now - 60 * ago
      printf "mem,host=web-%d used_percent=%.1f %.0f\n", host, memory, now - 60 * ago
      printf "http,host=web-%d latency_ms=%.1f %.0f\n", host, latency, now - 60 * ago
    }
  }
}'
