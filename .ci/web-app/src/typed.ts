import { encode, type Picture } from "trigon";
import { watch } from "trigon/img";

export async function toBlob(picture: Picture): Promise<Blob> {
  watch(document);
  return new Blob([await encode(picture)]);
}
