export interface Reference {
  /** As it is cited in a sentence. */
  short: string;
  authors: string;
  year: number;
  title: string;
  venue: string;
  doi?: string;
}

export const REFERENCES = {
  densityPeaks: {
    short: 'Rodriguez and Laio',
    authors: 'A. Rodriguez and A. Laio',
    year: 2014,
    title: 'Clustering by fast search and find of density peaks',
    venue: 'Science 344(6191), 1492–1496',
    doi: '10.1126/science.1242072',
  },
  neighbourDensity: {
    short: 'Shan et al.',
    authors: 'Y. Shan, S. Li, F. Li, Y. Cui, S. Li, M. Zhou and X. Li',
    year: 2022,
    title: 'A density peaks clustering algorithm with sparse search and k-d tree',
    venue: 'IEEE Access',
    doi: '10.1109/ACCESS.2022.3190958',
  },
  mutualReachability: {
    short: 'Campello et al.',
    authors: 'R. J. G. B. Campello, D. Moulavi and J. Sander',
    year: 2013,
    title: 'Density-based clustering based on hierarchical density estimates',
    venue: 'Pacific-Asia Conference on Knowledge Discovery and Data Mining, 160–172',
  },
  persistence: {
    short: 'Chazal et al.',
    authors: 'F. Chazal, L. J. Guibas, S. Y. Oudot and P. Skraba',
    year: 2013,
    title: 'Persistence-based clustering in Riemannian manifolds',
    venue: 'Journal of the ACM 60(6), 41',
    doi: '10.1145/2535927',
  },
  topography: {
    short: 'd’Errico et al.',
    authors: 'M. d’Errico, E. Facco, A. Laio and A. Rodriguez',
    year: 2021,
    title: 'Automatic topography of high-dimensional data sets by non-parametric density peak clustering',
    venue: 'Information Sciences 560, 476–492',
    doi: '10.1016/j.ins.2021.01.010',
  },
  leiden: {
    short: 'Traag et al.',
    authors: 'V. A. Traag, L. Waltman and N. J. van Eck',
    year: 2019,
    title: 'From Louvain to Leiden: guaranteeing well-connected communities',
    venue: 'Scientific Reports 9, 5233',
    doi: '10.1038/s41598-019-41695-z',
  },
  pairSampling: {
    short: 'Bonald et al.',
    authors: 'T. Bonald, B. Charpentier, A. Galland and A. Hollocou',
    year: 2018,
    title: 'Hierarchical graph clustering using node pair sampling',
    venue: 'arXiv:1806.01664',
  },
  kuiper: {
    short: 'Kuiper',
    authors: 'N. H. Kuiper',
    year: 1960,
    title: 'Tests concerning random points on a circle',
    venue: 'Indagationes Mathematicae (Proceedings) 63, 38–47',
    doi: '10.1016/S1385-7258(60)50006-0',
  },
} satisfies Record<string, Reference>;
