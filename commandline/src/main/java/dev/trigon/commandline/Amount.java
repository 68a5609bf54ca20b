package dev.trigon.commandline;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads 5000, 200k, 1.5M or 64MiB: k, M and G are powers of 1000; Ki, Mi and Gi of 1024. */
public final class Amount implements ITypeConverter<Long> {
  @Override
  public Long convert(String text) {
    Matcher parts =
        Pattern.compile("(\\d+(?:\\.\\d+)?) ?(?:([kmg])(i)?)?b?")
            .matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new TypeConversionException("'" + text + "' is not a number like 5000, 200k or 1.5M");
    }
    int power = parts.group(2) == null ? 0 : "kmg".indexOf(parts.group(2)) + 1;
    BigDecimal unit = BigDecimal.valueOf(parts.group(3) == null ? 1000 : 1024).pow(power);
    BigDecimal amount = new BigDecimal(parts.group(1)).multiply(unit);
    return amount.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
  }
}
