package dev.samw.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ChunkCostTest {
  private static final long GIGABYTE = 1L << 30;
  private static final long MILLISECOND = 1_000_000;

  @Test
  void theFirstWaveGivesEachCoreOneChunk() {
    assertThat(ChunkCost.UNKNOWN.nextWaveSize(5000, 8, GIGABYTE)).isEqualTo(8);
    assertThat(ChunkCost.UNKNOWN.nextWaveSize(3, 8, GIGABYTE)).isEqualTo(3);
  }

  @Test
  void aLaterWaveGivesEachCoreASecondOfWorkAndAtLeastAChunk() {
    assertThat(new ChunkCost(4, 100 * MILLISECOND, 400).nextWaveSize(5000, 8, GIGABYTE))
        .isEqualTo(8 * 40);
    assertThat(new ChunkCost(1, 9000 * MILLISECOND, 400).nextWaveSize(5000, 8, GIGABYTE))
        .isEqualTo(8);
  }

  @Test
  void aWaveFitsTheDriverHoweverManyCoresThereAre() {
    var megabyteEach = new ChunkCost(1, MILLISECOND, 1 << 20);
    assertThat(megabyteEach.nextWaveSize(1L << 40, 1000, GIGABYTE)).isEqualTo(1024 / 16);
    assertThat(megabyteEach.nextWaveSize(1L << 40, 1000, 64 * GIGABYTE)).isEqualTo(256);
    assertThat(new ChunkCost(1, 1, GIGABYTE).nextWaveSize(9, 1000, GIGABYTE)).isEqualTo(1);
    assertThat(new ChunkCost(1, 0, 0).nextWaveSize(1L << 40, 1000, GIGABYTE)).isEqualTo(65_536);
  }
}
