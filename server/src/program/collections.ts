/** The standard library's members that give one of a collection's elements, and those that give several. */
export const ONE_ELEMENT = ['first', 'last', 'randomElement', 'popLast', 'removeFirst', 'removeLast'];
export const SAME_ELEMENTS = ['filter', 'sorted', 'reversed', 'shuffled', 'prefix', 'suffix', 'dropFirst', 'dropLast'];
