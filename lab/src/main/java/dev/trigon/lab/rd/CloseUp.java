package dev.trigon.lab.rd;

import dev.trigon.Monitor;
import dev.trigon.Picture;
import dev.trigon.Region;
import dev.trigon.convert.internal.metrics.Ssimulacra2;
import dev.trigon.internal.parallel.Workers;
import dev.trigon.lab.coders.Coder;
import dev.trigon.lab.coders.Plain;
import dev.trigon.lab.coders.Variant;
import dev.trigon.lab.metrics.Metric;
import dev.trigon.lab.metrics.Psnr;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One picture coded by every variant to the same size, for the eye to judge.
 *
 * @param map where the duel's challenger has less error than its holder, and where more
 * @param regions the crops where the challenger does best and worst; one, if they are the same
 * @param original the original's pixels in those regions
 */
public record CloseUp(
    MeasuredPicture subject,
    BufferedImage map,
    List<Region> regions,
    List<BufferedImage> original,
    List<Take> takes) {
  /** Low enough for the flaws to show. */
  private static final double WANTED_SCORE = 55;

  /** One variant's file, the whole picture's scores, and its pixels in the regions. */
  public record Take(
      Variant variant, long bytes, double psnr, double ssimulacra2, List<BufferedImage> crops) {}

  /** Makes close-ups of the pictures where the duel goes best, in the middle, and worst. */
  public static List<CloseUp> of(
      Results results, Corpus corpus, int threads, Monitor monitor, Consumer<String> notices) {
    List<CloseUp> closeUps = new ArrayList<>();
    ExperimentDesign.Duel duel = results.experiment().duel().orElse(null);
    if (duel == null) {
      return closeUps;
    }
    List<MeasuredPicture> chosen = choose(results, duel);
    Map<MeasuredPicture, Picture> pictures = corpus.readAgain(chosen, results.experiment().alpha());
    for (int i = 0; i < chosen.size(); i++) {
      MeasuredPicture subject = chosen.get(i);
      Picture picture = pictures.get(subject);
      Monitor part = monitor.part((double) i / chosen.size(), (i + 1.0) / chosen.size());
      try {
        if (picture == null) {
          throw new IOException("it cannot be read a second time");
        }
        closeUps.add(make(subject, picture, results.experiment().variants(), duel, threads, part));
      } catch (IOException | OutOfMemoryError e) {
        notices.accept("no crops of " + subject.name() + ": " + corpus.describe().apply(e));
      }
    }
    return closeUps;
  }

  private static List<MeasuredPicture> choose(Results results, ExperimentDesign.Duel duel) {
    List<MeasuredPicture> ranked = new ArrayList<>(results.complete());
    ranked.sort(
        Comparator.comparingDouble(subject ->
            results
                .delta(subject, duel.challenger(), duel.holder(), Metric.PSNR)
                .rate()
                .orElse(0)));
    return ranked.isEmpty()
        ? ranked
        : IntStream.of(0, ranked.size() / 2, ranked.size() - 1)
            .distinct()
            .mapToObj(ranked::get)
            .toList();
  }

  private static CloseUp make(
      MeasuredPicture subject,
      Picture picture,
      List<Variant> variants,
      ExperimentDesign.Duel duel,
      int threads,
      Monitor monitor)
      throws IOException {
    long target = targetSize(subject, variants, duel.holder());
    Coder.Trial[] trials = new Coder.Trial[variants.size()];
    Workers.run(
        trials.length,
        threads,
        monitor,
        () ->
            i ->
                trials[i] =
                    SizeMatch.find(
                        variants.get(i).coder(), picture, subject.points(variants.get(i)), target));
    ErrorMap errors =
        new ErrorMap(
            shown(picture),
            shown(trials[variants.indexOf(duel.challenger())].decoded()),
            shown(trials[variants.indexOf(duel.holder())].decoded()));
    List<Region> regions =
        Stream.of(errors.extreme(true), errors.extreme(false)).distinct().toList();
    Ssimulacra2 prepared = new Ssimulacra2(picture);
    List<Take> takes = new ArrayList<>();
    for (int i = 0; i < trials.length; i++) {
      Picture decoded = trials[i].decoded();
      takes.add(
          new Take(
              variants.get(i),
              trials[i].file().length,
              Psnr.score(picture, decoded),
              prepared.score(decoded),
              crop(shown(decoded), regions)));
    }
    return new CloseUp(subject, errors.draw(), regions, crop(shown(picture), regions), takes);
  }

  /** Lays alpha over middle grey. */
  private static Picture shown(Picture picture) {
    return Plain.over(picture, 0.5);
  }

  /** Prefers a size that every variant's sweep has gone down to. */
  private static long targetSize(MeasuredPicture subject, List<Variant> variants, Variant holder) {
    long floor =
        variants.stream()
            .mapToLong(variant ->
                subject.points(variant).stream().mapToLong(Point::bytes).min().orElseThrow())
            .max()
            .orElseThrow();
    return subject.points(holder).stream()
        .min(
            Comparator.comparing((Point point) -> point.bytes() < floor)
                .thenComparingDouble(
                    point -> Math.abs(point.score(Metric.SSIMULACRA2) - WANTED_SCORE)))
        .orElseThrow()
        .bytes();
  }

  private static List<BufferedImage> crop(Picture picture, List<Region> regions) {
    List<BufferedImage> crops = new ArrayList<>();
    for (Region region : regions) {
      BufferedImage crop =
          new BufferedImage(region.width(), region.height(), BufferedImage.TYPE_INT_RGB);
      for (int y = 0; y < region.height(); y++) {
        for (int x = 0; x < region.width(); x++) {
          crop.setRGB(x, y, Plain.rgb(picture, region.x() + x, region.y() + y));
        }
      }
      crops.add(crop);
    }
    return crops;
  }
}
