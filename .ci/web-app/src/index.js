import { decode, encode } from "trigon";
import "trigon/img";

// The test supplies both. Vite inlines a file as small as the second.
const addresses = [new URL("./large.tri", import.meta.url), new URL("./small.tri", import.meta.url)];
for (const src of addresses) {
  document.body.append(Object.assign(new Image(), { src }));
}

fetch(addresses[0])
  .then(async (response) => encode(await decode(await response.blob(), { maxSize: 100 })))
  .then(decode)
  .then(({ width }) => {
    document.title = `Encoded ${width} pixels`;
  });
