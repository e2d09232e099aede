# Watch equipment against a stretch that is known to be healthy. Each event says whether the key
# is `changed`; a `change` alert opens an episode and a `resolved` alert closes it.
#
# These values were chosen on the SKAB pump recordings; docs/quality.md has the results.
change:
  # Each key's first events are its normal for good.
  baseline: 400
  # Faults here are sudden and large, so short windows are enough.
  window: 32
  false-alarm-every: 10000
  # A sensor must move by two standard deviations.
  min-shift: 2
  # Temperatures creep far beyond what a short baseline shows of them.
  wander-margin: 50
