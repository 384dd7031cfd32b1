// Takes the two real samples from the vega-datasets package, keeping only the columns that the app shows.
import { readFileSync, writeFileSync } from 'node:fs';

const read = (name) => JSON.parse(readFileSync(`node_modules/vega-datasets/data/${name}.json`, 'utf8'));
const columnsOf = (rows) => Object.keys(rows[0]).map((name) => ({ name, values: rows.map((row) => row[name]) }));

const penguins = columnsOf(read('penguins'));
const earthquakes = columnsOf(
  read('earthquakes').features.map(({ properties: { place, mag }, geometry }) => {
    const [longitude, latitude, depth] = geometry.coordinates;
    return { longitude, latitude, 'depth (km)': depth, magnitude: mag, place };
  }),
);

writeFileSync(
  'src/app/samples/real.generated.ts',
  `// Built by scripts/samples.js.\nexport const real = ${JSON.stringify({ penguins, earthquakes })};\n`,
);
