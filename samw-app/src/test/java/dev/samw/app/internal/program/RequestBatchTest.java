package dev.samw.app.internal.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.samw.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RequestBatchTest {
  /// Among 2^20 random 32-bit numbers, some 128 pairs would be equal.
  private static final int PATHS = 1 << 20;

  @Test
  void seedsAreDistinctAndWellMixed() {
    long key = RequestBatch.deriveKey(1);
    long[] seeds =
        LongStream.range(0, PATHS).map(path -> RequestBatch.deriveSeed(key, path)).toArray();
    for (int bit = 0; bit < 32; bit++) {
      long mask = 1L << bit;
      long flips =
          IntStream.range(1, PATHS).filter(i -> ((seeds[i] ^ seeds[i - 1]) & mask) != 0).count();
      assertThat((double) flips).isCloseTo(PATHS / 2.0, within(5 * Math.sqrt(PATHS / 4.0)));
    }
    Arrays.sort(seeds);
    assertThat(IntStream.range(1, PATHS).filter(i -> seeds[i] == seeds[i - 1])).isEmpty();
    assertThat(seeds[0]).isNotNegative();
    assertThat(seeds[PATHS - 1]).isLessThan(1L << 32);
  }

  @Test
  void rejectsMorePathsThanSeeds() {
    assertThatThrownBy(() -> new RequestBatch(List.of(""), 0, (1L << 32) - 1, 2, 0))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void onlyQuotesAreSpecialInACommand() {
    assertThat(CommandTokenizer.split(" C:\\py  'my sim.py' a\"b 'c\"d '' $HOME;x "))
        .containsExactly("C:\\py", "my sim.py", "ab 'cd", "", "$HOME;x");
    assertThatThrownBy(() -> CommandTokenizer.split("py 'sim"))
        .hasMessageContaining("never closed");
    assertThatThrownBy(() -> CommandTokenizer.split(" ")).hasMessageContaining("needs a command");
  }
}
