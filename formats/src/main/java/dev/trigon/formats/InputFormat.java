package dev.trigon.formats;

import dev.trigon.formats.bmp.BmpReader;
import dev.trigon.formats.gif.GifReader;
import dev.trigon.formats.io.FileBytes;
import dev.trigon.formats.jpeg.JpegReader;
import dev.trigon.formats.png.PngReader;
import dev.trigon.formats.pnm.PnmReader;
import dev.trigon.formats.reading.FormatReader;
import dev.trigon.formats.tiff.TiffReader;
import dev.trigon.formats.webp.WebpReader;
import java.io.EOFException;
import java.io.IOException;

/** The other formats that are read. Only the classes of the one that a file has are loaded. */
public enum InputFormat {
  PNG,
  JPEG,
  TIFF,
  WEBP,
  BMP,
  GIF,
  PNM;

  static InputFormat of(FileBytes input) throws IOException {
    if (input.matches(0, "\211PNG")) {
      return PNG;
    } else if (input.matches(0, "\377\330")) {
      return JPEG;
    } else if (input.matches(0, "II*\0")
        || input.matches(0, "MM\0*")
        || input.matches(0, "II+\0")
        || input.matches(0, "MM\0+")) {
      return TIFF;
    } else if (input.matches(0, "RIFF") && input.matches(8, "WEBP")) {
      return WEBP;
    } else if (input.matches(0, "BM") && input.matches(15, "\0\0\0")) {
      return BMP;
    } else if (input.matches(0, "GIF87a") || input.matches(0, "GIF89a")) {
      return GIF;
    } else if (input.matches(0, "P")
        && input.has(0, 3)
        && "1234567".indexOf(input.u8(1)) >= 0
        && " \t\r\n#".indexOf(input.u8(2)) >= 0) {
      return PNM;
    }
    throw new IOException(refusal(input));
  }

  private static String refusal(FileBytes input) throws IOException {
    if (input.size() == 0) {
      return "the file is empty";
    }
    String known = "Trigon, PNG, JPEG, TIFF, WebP, BMP, GIF or PNM";
    if (input.matches(4, "ftypavi")) {
      return "AVIF is not supported; use " + known;
    } else if (input.matches(4, "ftyphei") || input.matches(4, "ftypmif1")) {
      return "HEIF is not supported; use " + known;
    } else if (input.matches(0, "\377\n") || input.matches(4, "JXL ")) {
      return "JPEG XL is not supported; use " + known;
    }
    return "not a picture in a known format (" + known + ")";
  }

  FormatReader reader(FileBytes input) throws IOException {
    return switch (this) {
      case PNG -> new PngReader(input);
      case JPEG -> new JpegReader(input);
      case TIFF -> new TiffReader(input);
      case WEBP -> new WebpReader(input);
      case BMP -> new BmpReader(input);
      case GIF -> new GifReader(input);
      case PNM -> new PnmReader(input);
    };
  }

  /** Puts a fault of a file in this format into words. */
  public IOException explain(IOException fault) {
    String state = fault instanceof EOFException ? "cut short" : "damaged: " + fault.getMessage();
    return new IOException("the " + this + " file is " + state, fault);
  }

  @Override
  public String toString() {
    return this == WEBP ? "WebP" : name();
  }
}
