package dev.trigon.convert.internal.batch;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobLimiterTest {
  @ParameterizedTest
  @CsvSource({"2,40,60,false", "2,40,61,true", "1,1,1,true", "2,500,1,true", "2,1,500,true"})
  void aSecondJobWaitsOnlyForACoreOrForMemory(int cores, long first, long second, boolean waits)
      throws InterruptedException {
    JobLimiter budget = new JobLimiter(cores, 100);
    budget.acquire(first);
    Thread next = new Thread(() -> budget.acquire(second));
    next.start();
    while (next.isAlive() && next.getState() != Thread.State.WAITING) {
      Thread.sleep(1);
    }
    assertEquals(waits, next.isAlive());
    budget.release(first);
    next.join();
  }
}
