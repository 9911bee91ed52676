// Arithmetic on figures.

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export const mean = (values) => sum(values) / values.length;

/** The entry whose `field` is greatest; the first, if several are. */
export const worst = (entries, field) =>
  entries.reduce((most, entry) => (entry[field] > most[field] ? entry : most));
