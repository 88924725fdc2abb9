package dev.samw.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.engine.Toy;
import dev.samw.internal.request.Settings;
import dev.samw.internal.result.Work;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkNoticeTest {
  /// After 3 s of starting, eight workers each end a chunk of 10 simulations every few seconds.
  @ParameterizedTest
  @ValueSource(ints = {1, 5, 20})
  void theRateOfWorkersThatFinishTogetherIsThatOfACompleteChunk(int seconds) {
    var notice =
        new WorkNotice(
            80 * 20 / seconds + 90,
            new Work(0, null, 0),
            Toy.costs(2, (x, path) -> x),
            Settings.NONE);
    Message last = null;
    for (int hundredths = 0; !notice.isComplete(); hundredths++) {
      long done = 0;
      for (int worker = 0; worker < 8; worker++) {
        done += 10L * Math.max(0, (hundredths - 300 - worker) / (100 * seconds));
      }
      last = notice.pollNotice(new Work(done, null, hundredths / 100.0));
    }
    assertThat(String.valueOf(last)).contains("may take 20 s");
  }
}
