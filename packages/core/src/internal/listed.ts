/** The first few items, and how many more there are. */
export function listed(items: readonly string[], most = 6): string {
  const more = items.length > most ? ` and ${items.length - most} more` : '';
  return items.slice(0, most).join(', ') + more;
}
