# A fleet on a secured Kafka cluster, with late labels and a control topic.
input:
  location: kafka://kafka.example:9093/pumps
  key: device.id
  time: time
  id: event_id
  label: mode
labels:
  input: kafka://kafka.example:9093/pump-labels
control:
  input: kafka://kafka.example:9093/pump-control
output:
  location: kafka://kafka.example:9093/driftline
time:
  lateness: 30s
state:
  dir: /var/lib/driftline
  backend: rocksdb
  checkpoint-every: 30s
  expire-after: 30d
job:
  parallelism: 4
kafka:
  security.protocol: SASL_SSL
  sasl.mechanism: SCRAM-SHA-512
  sasl.jaas.config: >-
    org.apache.kafka.common.security.scram.ScramLoginModule required
    username="driftline" password="${env:KAFKA_PASSWORD}";
