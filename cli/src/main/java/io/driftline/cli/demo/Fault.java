package io.driftline.cli.demo;

/** What can go wrong with a simulated pump, in the order in which the demo plants it. */
enum Fault {
  WORN_BEARING("a worn bearing (more vibration and heat)", true),
  PRESSURE_SPIKE("one pressure spike", false),
  CAVITATION("cavitation (unsteady suction)", true),
  GARBLED_MESSAGE("one message cut short (see Rejects in the dashboard)", false),
  CLOGGED_OUTLET("a clogged outlet (less flow, more pressure)", true),
  NEW_MODE("a new operating mode, flush", true),
  LOOSE_SENSOR("a loose temperature sensor (missing readings)", true),
  SWAPPED_MODES("a controller that reports low and boost the wrong way round", true);

  private final String description;
  private final boolean lasting;

  Fault(String description, boolean lasting) {
    this.description = description;
    this.lasting = lasting;
  }

  String description() {
    return description;
  }

  /** Whether it stays until it is repaired; otherwise it touches one reading. */
  boolean lasting() {
    return lasting;
  }
}
