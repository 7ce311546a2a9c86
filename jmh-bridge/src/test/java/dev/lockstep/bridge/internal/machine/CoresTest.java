package dev.lockstep.bridge.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CoresTest {
  @Test
  void twoThreadsOfOneCoreCountOnce() {
    assertThat(Cores.among("0-7", 8, cpu -> cpu % 4 + "," + (cpu % 4 + 4)))
        .containsExactly(0, 1, 2, 3);
    assertThat(Cores.among("0-63", 64, cpu -> cpu / 2 * 2 + "-" + (cpu / 2 * 2 + 1) + "\n"))
        .hasSize(32)
        .allMatch(cpu -> cpu % 2 == 0);
  }

  @Test
  void tasksetAndAQuotaLimitTheChoice() {
    assertThat(Cores.among("1,4-5,9", 64, cpu -> "")).containsExactly(1, 4, 5, 9);
    assertThat(Cores.among("0-63", 2, cpu -> "" + cpu)).containsExactly(0, 1);
    assertThat(Cores.among("", 2, cpu -> "")).isEmpty();
  }
}
