package dev.trigon.spark;

import org.apache.spark.sql.SparkSession;

/**
 * An application that uses the jar only through SQL and the image source. It prints each result.
 */
public final class Pipeline {
  private Pipeline() {}

  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    spark.read().format("binaryFile").load(args[0]).createOrReplaceTempView("files");
    spark.read().format("image").load(args[1]).createOrReplaceTempView("images");
    for (String query :
        new String[] {
          "SELECT 'encoded', sha2(trigon_encode(content, '--lossless'), 256) FROM files",
          "SELECT 'width', trigon_info(trigon_encode(trigon_decode(trigon_encode(content)))).width FROM files",
          "SELECT 'images', count(*), count(DISTINCT image.data), min(image.width) FROM images"
        }) {
      spark.sql(query).collectAsList().forEach(row -> System.out.println(row.mkString(" ")));
    }
    spark.stop();
  }
}
