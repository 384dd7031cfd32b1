/** The pool's worker for the library in a browser, which reads no files and so need not carry their code. */
import { serve } from '#threads';
import { kernelApi } from './kernel-api';

serve(kernelApi);
