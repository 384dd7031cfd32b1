// Formats that are not read, known by how they begin, each with one line that converts it.
/* oxlint-disable no-control-regex -- signatures hold control characters */
import { InputError } from '../../engine/input-error';

const python = (code: string) => `python -c "${code}"`;
const pandas = (call: string) => python(`import pandas as pd; pd.${call}.to_csv('table.csv', index=False)`);
const R = (code: string) => `Rscript -e "write.csv(as.data.frame(${code}), 'table.csv', row.names=FALSE)"`;
const LARGEST = (arrays: string) => `np.save('table.npy', max(${arrays}, key=np.size))`;
const H5_ARRAYS =
  "import h5py, numpy as np; f = h5py.File('FILE'); names = []; f.visit(names.append); " +
  'arrays = [f[n][()] for n in names if isinstance(f[n], h5py.Dataset)]';

/** What a format is called, and the line, in which FILE stands for the file. Without a line, the name gives advice. */
type Remedy = [what: string, line?: string];

const ODS: Remedy = ['an OpenDocument spreadsheet', pandas("read_excel('FILE', engine='odf')")];
const XLSB: Remedy = ['a binary Excel workbook (.xlsb)', pandas("read_excel('FILE', engine='pyxlsb')")];
const TORCH: Remedy = [
  'a PyTorch file',
  python(
    "import torch, numpy as np; np.save('table.npy', torch.load('FILE', map_location='cpu').detach().float().numpy())",
  ),
];
const RDS: Remedy = ['an R object (.rds)', R("readRDS('FILE')")];
const RDATA: Remedy = ['an R workspace (.RData)', R("get(load('FILE')[1])")];
const ANNDATA: Remedy = [
  'AnnData in HDF5 (.h5ad)',
  python("import anndata; anndata.read_h5ad('FILE').to_df().to_csv('table.csv')"),
];

/** The first that matches the file's start, and its name if there is a pattern for that. */
const SIGNATURES: [start: RegExp, remedy: Remedy, name?: RegExp][] = [
  [/^\x89HDF/, ANNDATA, /\.h5ad$/i],
  [/^\x89HDF.*(anndata|\0obsm\0)/s, ANNDATA],
  [/^\x89HDF.*pandas_type/s, ['a pandas table in HDF5', pandas("read_hdf('FILE')")]],
  [/^\x89HDF/, ['HDF5', python(`${H5_ARRAYS}; ${LARGEST('arrays')}`)]],
  [/^MATLAB 7\.3/, ['a MATLAB file (.mat) in HDF5', python(`${H5_ARRAYS}; ${LARGEST('(a.T for a in arrays)')}`)]],
  [
    /^MATLAB 5\.0/,
    ['a MATLAB file (.mat)', python(`import scipy.io, numpy as np; ${LARGEST("scipy.io.loadmat('FILE').values()")}`)],
  ],
  [/^(X\n\0\0\0[\x02\x03]|B\n[\x02\x03]\0\0\0|A\n[23]\n\d{6}\n(131840|197888)\n)/, RDS],
  [/^RD[XAB][23]\n/, RDATA],
  [/^(BZh|\xfd7zXZ|\x28\xb5\x2f\xfd)/, RDS, /\.rds$/i],
  [/^(BZh|\xfd7zXZ|\x28\xb5\x2f\xfd)/, RDATA, /\.rda(ta)?$/i],
  [/^\$FL[23]@\(#\)/, ['an SPSS file (.sav)', pandas("read_spss('FILE')")]],
  [/^(<stata_dta>|[\x71-\x73][\x01\x02]\x01\0)/, ['a Stata file (.dta)', pandas("read_stata('FILE')")]],
  [/^\0{12}\xc2\xea\x81\x60/, ['a SAS file (.sas7bdat)', pandas("read_sas('FILE', format='sas7bdat')")]],
  [/^HEADER RECORD\*{7}LIB/, ['a SAS transport file (.xpt)', pandas("read_sas('FILE', format='xport')")]],
  [/^\xd0\xcf\x11\xe0/, ['a workbook with a password, or an old .xls. Save it as a plain .xlsx'], /\.xls[xm]$/i],
  [/^\xd0\xcf\x11\xe0/, ['an old Excel workbook (.xls)', pandas("read_excel('FILE')")]],
  [
    /^\x80[\x02-\x05][\x95c(\]}]/,
    ['a Python pickle, which runs code when it is opened', pandas("DataFrame(pd.read_pickle('FILE'))")],
  ],
  [/^FEA1.{0,500}\0/s, ['Feather 1', pandas("read_feather('FILE')")]],
  [/^PARE.{0,500}[\0-\x08]/s, ['encrypted Parquet. Save it without encryption']],
  [/^SQLite format/, ['an SQLite database. Export the table as CSV']],
  [/^%PDF-/, ['a PDF document. Save the table as CSV']],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, ['an image. Save the table as CSV']],
  [/^BZh[1-9]1AY&SY/, ['packed with bzip2', "bzip2 -dk 'FILE'"]],
  [/^\xfd7zXZ/, ['packed with xz', "xz -dk 'FILE'"]],
  [/^\x28\xb5\x2f\xfd/, ['packed with zstd', "zstd -d 'FILE'"]],
  [/^7z\xbc\xaf/, ['a 7z archive', "7z x 'FILE'"]],
  [/^Rar!\x1a/, ['a RAR archive. Unpack it first']],
  [/^.{257}ustar[\0 ]/s, ['a tar archive', "tar -xf 'FILE'"]],
];

function refusal([what, line]: Remedy, name: string): InputError {
  if (!line) return new InputError(`The file is ${what}.`);
  // A name that a shell or Python could take for code is left for the user to fill in.
  const file = /^[\p{L}\p{N}_][\p{L}\p{N}_ .,+()@=-]*$/u.test(name) ? name : 'FILE';
  return new InputError(`The file is ${what}. To convert it, run: ${line.replaceAll('FILE', file)}`);
}

/** `start` has a character for each of the file's first bytes. */
export function refuseUnsupported(name: string, start: string): void {
  const found = SIGNATURES.find(([signature, , names]) => signature.test(start) && (names?.test(name) ?? true));
  if (found) throw refusal(found[1], name);
}

/** The same for zip archives, by the names of their files. */
export function refuseUnsupportedZip(name: string, files: string[]): void {
  if (files.includes('xl/workbook.bin')) throw refusal(XLSB, name);
  if (files.includes('content.xml') && files.includes('mimetype')) throw refusal(ODS, name);
  if (files.some((file) => file.endsWith('/data.pkl'))) throw refusal(TORCH, name);
  if (files.includes('[Content_Types].xml'))
    throw refusal(['an Office document, but no workbook. Save the table as CSV'], name);
}
