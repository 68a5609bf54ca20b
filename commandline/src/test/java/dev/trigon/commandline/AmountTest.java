package dev.trigon.commandline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.TypeConversionException;

class AmountTest {
  @ParameterizedTest
  @CsvSource({
    "0,0",
    "200k,200000",
    "1.5MB,1500000",
    "64KiB,65536",
    "2gi,2147483648",
    "99999999999999999999G,9223372036854775807"
  })
  void reads(String text, long amount) {
    assertEquals(amount, new Amount().convert(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "k", "-5", "1e3", "5x"})
  void refuses(String text) {
    assertThrows(TypeConversionException.class, () -> new Amount().convert(text));
  }
}
