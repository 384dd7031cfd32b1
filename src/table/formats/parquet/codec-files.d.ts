// The package has types for its index alone, which exports the functions of these files.
declare module 'hyparquet-compressors/src/*.js' {
  export { decompressBrotli, decompressLz4, decompressLz4Raw, gunzip } from 'hyparquet-compressors';
}
