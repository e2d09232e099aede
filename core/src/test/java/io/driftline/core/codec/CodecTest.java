package io.driftline.core.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.BufferUnderflowException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CodecTest {
  @Property(seed = "1", tries = 200)
  void valuesComeBackUnchanged(
      @ForAll long whole,
      @ForAll String text,
      @ForAll double[] numbers,
      @ForAll float[] floats,
      @ForAll short[] shorts) {
    StateOutput out = new StateOutput();
    out.writeLong(whole);
    out.writeString(text + "\uD800");
    out.writeFloats(floats);
    out.writeShorts(shorts);
    out.writeDoubles(numbers);
    out.writeNullableString(null);

    StateInput in = new StateInput(out.toByteArray());
    assertThat(in.readLong()).isEqualTo(whole);
    assertThat(in.readString()).isEqualTo(text + "\uD800");
    assertThat(in.readFloats()).isEqualTo(floats);
    assertThat(in.readShorts()).isEqualTo(shorts);
    assertThat(in.readDoubles()).isEqualTo(numbers);
    assertThat(in.readNullableString()).isNull();
    assertThat(in.remaining()).isZero();
  }

  @Test
  void damagedLengthAsksForNoHugeArray() {
    StateOutput out = new StateOutput();
    out.writeInt(Integer.MAX_VALUE);
    assertThatThrownBy(() -> new StateInput(out.toByteArray()).readDoubles())
        .isInstanceOf(BufferUnderflowException.class);
  }

  @Property(seed = "2", tries = 100)
  void anyFlippedBitBreaksTheSeal(
      @ForAll byte[] contents, @ForAll @IntRange(max = 10_000) int bit) {
    byte[] sealed = Checksums.seal(contents);
    assertThat(Checksums.unseal(sealed)).isEqualTo(contents);
    sealed[bit / 8 % sealed.length] ^= (byte) (1 << bit % 8);
    assertThatThrownBy(() -> Checksums.unseal(sealed)).hasMessageContaining("damaged");
  }
}
