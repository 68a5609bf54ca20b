package dev.trigon.convert.internal.messages;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitsTest {
  @ParameterizedTest
  @CsvSource({
    "0, 2, 0.00",
    "0.0625, 3, 0.063",
    "9.996, 2, 10.00",
    "300, 1, 300.0",
    "2.5, 0, 3",
    "-0.001, 2, 0.00",
    "-12.25, 1, -12.3",
    "1e20, 1, 100000000000000000000.0"
  })
  void aNumberIsRoundedToItsDecimals(double value, int decimals, String text) {
    assertEquals(text, Units.fixed(value, decimals));
  }
}
