import { results } from './results.js';

results().then(postMessage, (error) => postMessage(error.message));
