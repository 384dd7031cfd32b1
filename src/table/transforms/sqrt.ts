import type { Transform } from './transform';

export const sqrt: Transform = { title: 'Square root', refuses: 'less than 0', fit: () => Math.sqrt };
