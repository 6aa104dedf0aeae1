const SIZE = 1024;

/** Where every library's records end up. */
export const ring = { records: new Array(SIZE).fill(null), delivered: 0 };

export function store(record: unknown): void {
  ring.records[ring.delivered++ % SIZE] = record;
}
