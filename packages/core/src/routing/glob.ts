/**
 * A test for a pattern in which `*` matches any run of characters. Taking each piece at its first
 * occurrence is always right for such a pattern, so nothing is ever tried twice.
 */
export function compileGlob(pattern: string): (text: string) => boolean {
  const [prefix = "", ...pieces] = pattern.split("*");
  const suffix = pieces.pop();
  if (suffix === undefined) return (text) => text === pattern;

  return (text) => {
    if (!text.startsWith(prefix) || !text.endsWith(suffix)) return false;
    let position = prefix.length;
    for (const piece of pieces) {
      const found = text.indexOf(piece, position);
      if (found === -1) return false;
      position = found + piece.length;
    }
    return position <= text.length - suffix.length;
  };
}
