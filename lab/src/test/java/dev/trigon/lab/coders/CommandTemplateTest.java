package dev.trigon.lab.coders;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandTemplateTest {
  @Test
  void quotesJoinWordsAndBackslashesStay() {
    assertEquals(
        List.of("C:\\my tools\\enc", "-a", "x=it's", "", "a | b", ">"),
        CommandTemplate.parse(" 'C:\\my tools\\enc'\t-a\nx=\"it's\" '' 'a | b' '>' ").words());
  }

  @Test
  void aValueIsNeitherSplitNorReadAgain() {
    String name = "/tmp/a b;'$1 \\ {level}/in.png";
    assertEquals(
        List.of("enc", "--from=" + name, "7,7", "${HOME}"),
        CommandTemplate.parse("enc --from={in.png} {level},{level} ${HOME}")
            .fill(Map.of("in", name, "level", "7")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "enc 'a#not closed",
        "` `#empty",
        "a | b#no shell",
        "a >b#no shell",
        "a && b#no shell"
      })
  void aWrongLineNamesItsFault(String text, String fault) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> CommandTemplate.parse(text))
            .getMessage();
    assertTrue(message.contains(fault), message);
  }
}
