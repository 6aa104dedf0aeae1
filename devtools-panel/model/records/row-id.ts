let nextId = 0;

/** An id that sorts after those of all rows so far. Rewound calls take fractions between these. */
export function takeId(): number {
  return nextId++;
}
