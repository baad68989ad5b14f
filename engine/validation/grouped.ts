/** A large count as it appears in a message: 16,777,216. */
export function grouped(count: number): string {
  return count.toLocaleString('en-US');
}
