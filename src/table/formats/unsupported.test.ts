import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { read } from '../../testing/reading';

const start = (text) => Buffer.from(text.padEnd(64, '\0'), 'latin1');
const HDF5 = start('\x89HDF\r\n\x1a\n');

test.each([
  ['a.h5', HDF5, /is HDF5.*h5py\.File\('a\.h5'\)/],
  ['a.h5ad', HDF5, /AnnData.*read_h5ad\('a\.h5ad'\)/],
  ['a.rds', gzipSync(start('X\n\0\0\0\x03')), /R object.*readRDS\('a\.rds'\)/],
  ['a.RData', gzipSync(start('RDX3\nX\n')), /R workspace.*load\('a\.RData'\)/],
  ['a.mat', start('MATLAB 5.0 MAT-file'), /MATLAB.*loadmat\('a\.mat'\)/],
  ['a.sav', start('$FL2@(#) SPSS DATA FILE'), /SPSS.*read_spss/],
  ['a.csv', start('\xd0\xcf\x11\xe0'), /\.xls\).*read_excel\('a\.csv'\)/],
  ['a.ods', zipSync({ mimetype: strToU8('application'), 'content.xml': strToU8('<a/>') }), /OpenDocument.*odf/],
  ['a.pkl', start('\x80\x05\x95'), /pickle.*read_pickle/],
  ['a.csv.bz2', start('BZh51AY&SY'), /bzip2 -dk 'a\.csv\.bz2'/],
  ["a'$(b).h5", HDF5, /h5py\.File\('FILE'\)/],
])('%s is named by its signature, with a line that converts it', async (name, bytes, message) => {
  await expect(read(bytes, {}, name)).rejects.toThrow(message);
});

test.each(['X\n1\n2\n', 'A\n2\n3\n', 'BZh,y\n1,2\n', 'FEA1,FEA2\n1,2\n', 'FCS3.0,y\n1,2\n', 'A\n3\n123456\n7\n'])(
  'the table %j is no such format',
  async (text) => expect((await read(Buffer.from(text))).reading.options.format).toBe('text'),
);
