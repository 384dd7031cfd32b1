/** Of the format in which everything is stored today. migrations.ts has a step from each earlier one. */
export const VERSION = 2;
