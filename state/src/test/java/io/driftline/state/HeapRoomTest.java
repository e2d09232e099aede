package io.driftline.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeapRoomTest {
  private final List<String> notices = new ArrayList<>();

  private void arrive(HeapRoom room, int keys, int columns) {
    for (int key = 0; key < keys; key++) {
      room.count(1);
      room.accept(columns);
    }
  }

  @Test
  void tooManyKeysAreNamedOnceAtTheirFirstEvents() {
    HeapRoom room = new HeapRoom(1L << 30, 0, notices::add);
    arrive(room, 2600, 8);
    assertThat(notices).isEmpty();
    arrive(room, 5000, 8);
    assertThat(notices).singleElement().asString().contains("2,647 keys", "state.backend=rocksdb");
  }

  @Test
  void restoredKeysCountAndExpiredOnesDoNot() {
    HeapRoom room = new HeapRoom(1L << 30, 2600, notices::add);
    room.count(-1000);
    arrive(room, 1000, 8);
    assertThat(notices).isEmpty();
    arrive(room, 100, 8);
    assertThat(notices).hasSize(1);
  }
}
