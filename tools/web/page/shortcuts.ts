// Distinguishes a shortcut with the Alt key from a character that is typed with that key.

function isTextField(target: EventTarget | null): boolean {
  return target instanceof HTMLElement && (target.isContentEditable || target.matches("input, textarea"));
}

/**
 * Whether the event is Alt with `name`, which is a digit or a lowercase letter. The key's position counts as well as
 * its character, because a Mac reports another character for a key with Option. But some layouts need Option for
 * characters of source text: a British Mac types `#` with Option+3. So in a text field, a key that produces another
 * ASCII character is not a shortcut.
 */
export function isAltShortcut(event: KeyboardEvent, name: string): boolean {
  const { key, code, altKey, ctrlKey, target } = event;
  // Windows reports the AltGr key as Ctrl with Alt.
  if (!altKey || ctrlKey) return false;
  if (key.toLowerCase() === name) return true;
  const isTyped = /^[!-~]$/.test(key) && isTextField(target);
  return !isTyped && [`Digit${name}`, `Key${name.toUpperCase()}`].includes(code);
}
