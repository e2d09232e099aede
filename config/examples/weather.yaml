# Tells Seattle from New York by the day's weather.
input:
  location: examples/weather.csv
  time: date
  label: location
