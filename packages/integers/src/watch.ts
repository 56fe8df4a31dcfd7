/** Adds an index to the list of a key. The array has no holes, which would slow every look-up. */
export function watch(lists: (number[] | undefined)[], key: number, index: number): void {
  while (lists.length <= key) lists.push(undefined);
  lists[key] ??= [];
  lists[key].push(index);
}
