/** Loading this file, once a plane has to do with UMAP, starts all that looks after the layout. */
import { keepLayoutSaved } from '../saved/layouts';
import { followLayout } from './make-umap';

followLayout();
keepLayoutSaved();
